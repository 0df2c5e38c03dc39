-- The parent or successor of each UBRN that comes or goes between any two releases. DuckDB only. Inputs:
--   old_links, new_links   UBRN, CH, VAT, PAYE
--   leavers, joiners       UBRN
WITH old_refs AS NOT MATERIALIZED (
  SELECT 1 AS kind, UBRN, unnest(CH) AS ref FROM old_links
  UNION ALL SELECT 3, UBRN, unnest(VAT) FROM old_links
  UNION ALL SELECT 4, UBRN, unnest(PAYE) FROM old_links),
new_refs AS NOT MATERIALIZED (
  SELECT 1 AS kind, UBRN, unnest(CH) AS ref FROM new_links
  UNION ALL SELECT 3, UBRN, unnest(VAT) FROM new_links
  UNION ALL SELECT 4, UBRN, unnest(PAYE) FROM new_links),
moved_refs AS MATERIALIZED (
  SELECT kind, ref FROM old_refs SEMI JOIN leavers USING (UBRN)
  UNION ALL
  SELECT kind, ref FROM new_refs SEMI JOIN joiners USING (UBRN)),
-- As in match.sql, a reference in more than 100 links of either release is no evidence.
old_holders AS (
  FROM old_refs SEMI JOIN moved_refs USING (kind, ref)
  QUALIFY kind = 1 OR count(*) OVER (PARTITION BY kind, ref) <= 100),
new_holders AS (
  FROM new_refs SEMI JOIN moved_refs USING (kind, ref)
  QUALIFY count(*) OVER (PARTITION BY kind, ref) <= 100),
sharing AS MATERIALIZED (
  SELECT o.UBRN AS old_ubrn, n.UBRN AS new_ubrn, count(*) AS refs
  FROM old_holders o JOIN new_holders n USING (kind, ref)
  GROUP BY ALL)
SELECT UBRN, first(new_ubrn ORDER BY refs DESC, new_ubrn) AS kin
FROM leavers LEFT JOIN sharing ON old_ubrn = UBRN GROUP BY UBRN
UNION ALL
SELECT UBRN, first(old_ubrn ORDER BY refs DESC, old_ubrn) AS kin
FROM joiners LEFT JOIN sharing ON new_ubrn = UBRN GROUP BY UBRN
