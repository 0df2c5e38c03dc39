using BusinessIndex.Text;

namespace BusinessIndex.Deliveries;

/// <summary>The habits of the tool that wrote a CSV file. A clean file has none.</summary>
internal sealed record Dialect
{
    public Escaping Escaping { get; init; }

    /// <summary>A rule underlines the header, which may come again on each page.</summary>
    public bool IsFromShell { get; init; }

    /// <summary>A row ends with its last value, however many blanks follow.</summary>
    public bool LeavesOffBlanks { get; init; }

    public bool IsMonthFirst { get; init; }

    /// <summary>Its day numbers are those of Excel for the Mac, until 2011.</summary>
    public bool CountsDaysFrom1904 { get; init; }

    /// <summary>The words, as they are spelt and quoted, that stand for a blank in any column.</summary>
    public IReadOnlyList<string> NullWords { get; init; } = [];

    /// <summary>Those seen too seldom to take a business's name away. They are blank in any other column.</summary>
    public IReadOnlyList<string> RareNullWords { get; init; } = [];
}
