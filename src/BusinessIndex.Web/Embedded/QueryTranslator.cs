using BusinessIndex.Web.Syntax;
using Lucene.Net.Search;

namespace BusinessIndex.Web.Embedded;

/// <summary>Joins a query's clauses as Elasticsearch does. Null stands for a clause with no words left in it.</summary>
internal sealed class QueryTranslator(LeafQueries leaves, bool needsAll)
{
    public Query? Translate(Node node)
    {
        var query = node is Group group ? Join(group) : leaves.Of((Leaf)node);
        if (query is not null)
        {
            query.Boost *= node.Boost;
        }

        return query;
    }

    private BooleanQuery? Join(Group group)
    {
        var clauses = new List<BooleanClause>();
        foreach (var clause in group.Clauses)
        {
            if (clauses is [.., { IsProhibited: false } before])
            {
                before.Occur = OccurBefore(clause.Conjunction) ?? before.Occur;
            }

            if (Translate(clause.Node) is { } query)
            {
                clauses.Add(new BooleanClause(query, OccurOf(clause)));
            }
        }

        if (clauses.Count == 0)
        {
            return null;
        }

        if (clauses.TrueForAll(clause => clause.IsProhibited))
        {
            clauses.Add(new BooleanClause(new MatchAllDocsQuery(), Occur.MUST));
        }

        var joined = new BooleanQuery(disableCoord: true);
        clauses.ForEach(joined.Add);
        return joined;
    }

    // There is no precedence: AND and OR each settle the clause on either side, and the later word wins.
    private Occur? OccurBefore(Conjunction conjunction) =>
        conjunction switch
        {
            Conjunction.And => Occur.MUST,
            Conjunction.Or when needsAll => Occur.SHOULD,
            _ => null,
        };

    private Occur OccurOf(Clause clause)
    {
        if (clause.Sign == Need.MustNot)
        {
            return Occur.MUST_NOT;
        }

        var isRequired = needsAll
            ? clause.Conjunction != Conjunction.Or
            : clause.Conjunction == Conjunction.And || clause.Sign == Need.Must;
        return isRequired ? Occur.MUST : Occur.SHOULD;
    }
}
