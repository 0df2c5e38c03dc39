-- The moves of moves.sql in words. DuckDB only.
--   movements   the name of the movement for each had_entry, has_entry, ever_had_entry and has_kin that has one

-- Movement says what became of the entry. Change says what became of the link, as in the feed.
CREATE OR REPLACE VIEW told AS
SELECT * EXCLUDE (Rule, Columns),
       CASE Change WHEN 'changed' THEN Rule WHEN 'retired' THEN NULL ELSE Change END AS Rule,
       CASE Change WHEN 'changed' THEN Columns ELSE [] END AS Columns,
       CASE Change WHEN 'retired' THEN kin END AS Successor,
       CASE Change WHEN 'new' THEN kin END AS Parent
FROM (
  SELECT m.*,
         coalesce(named.name, CASE WHEN m.has_entry AND len(Columns) > 0 THEN 'changed' END) AS Movement,
         CASE WHEN was_live AND NOT is_live THEN 'retired'
              WHEN was_live AND len(Columns) > 0 THEN 'changed'
              WHEN was_live OR NOT is_live THEN NULL
              WHEN was_ever_live THEN 'returned'
              ELSE 'new' END AS Change
  FROM moves m LEFT JOIN movements named
    ON (named.had_entry, named.has_entry, named.ever_had_entry, named.has_kin)
     = (m.had_entry, m.has_entry, m.ever_had_entry, m.kin IS NOT NULL));
