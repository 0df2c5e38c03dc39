-- What became of each UBRN in each of some spans of releases. DuckDB only. Inputs:
--   versions   every row that the releases gave a UBRN; step numbers the release
--   spans      span, step, role: the releases of each span, where spans are numbered in order. The roles are
--                news     a release whose rows are to be told
--                undone   a release that the span starts from, and whose work it undoes
--                earlier  a release that only says how things stood

CREATE OR REPLACE VIEW span_rows AS
SELECT span, role, UBRN, Columns, coalesce(Parent, Successor) AS kin,
       CASE WHEN role <> 'undone' THEN step END AS step,
       role <> 'undone' AND Change IS DISTINCT FROM 'retired' AS is_live,
       role <> 'undone' AND id IS NOT NULL AS has_entry,
       CASE WHEN role = 'news' THEN Rule END AS Rule
FROM versions JOIN spans USING (step);

-- Each UBRN that a span touched: how the span left it, and how it stood before.
CREATE OR REPLACE TABLE moves AS
WITH outcomes AS (
  FROM span_rows SEMI JOIN (SELECT UBRN FROM span_rows WHERE role <> 'earlier') USING (UBRN)
  QUALIFY row_number() OVER (PARTITION BY UBRN, span ORDER BY step DESC NULLS LAST) = 1)
SELECT span, UBRN, step, is_live, has_entry, Rule, Columns, kin,
       lag(step) OVER before AS step_before,
       lag(is_live, 1, false) OVER before AS was_live,
       lag(has_entry, 1, false) OVER before AS had_entry,
       bool_or(is_live) OVER before IS TRUE AS was_ever_live,
       bool_or(has_entry) OVER before IS TRUE AS ever_had_entry
FROM outcomes
WINDOW before AS (PARTITION BY UBRN ORDER BY span ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
QUALIFY span IN (SELECT span FROM spans WHERE role <> 'earlier');

-- A feed's kin and columns are those against the release before it. They are wrong for a span of several releases,
-- and the parent is missing where a number came back that only a rolled-back or corrected release had.
CREATE OR REPLACE VIEW irregular_spans AS
SELECT span FROM span_rows WHERE role <> 'earlier' GROUP BY span HAVING min(step) < max(step) OR bool_or(role = 'undone')
UNION
SELECT span FROM moves WHERE Rule = 'returned' AND NOT was_ever_live;
