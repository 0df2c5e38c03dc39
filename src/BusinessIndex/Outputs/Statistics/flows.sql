-- The flows into and out of each value of a column. DuckDB only. Inputs:
--   told             what became of each UBRN in each month, which is a span
--   periods          span, Period: the step that each month belongs to
--   first_values     value: that of each business at the start
--   values_by_step   value, UBRN, step: that of each row of the feeds

-- The stock at the start has no period. A business that goes counts where it last was.
CREATE TABLE flows AS
WITH moved AS MATERIALIZED (
  SELECT Period, Movement, had_entry, has_entry, was.value AS was, now.value AS now
  FROM told JOIN periods USING (span)
  LEFT JOIN values_by_step was ON was.UBRN = told.UBRN AND was.step = told.step_before
  LEFT JOIN values_by_step now ON now.UBRN = told.UBRN AND now.step = told.step)
SELECT '' AS Period, value, 'start' AS flow, count(*) AS gain FROM first_values GROUP BY ALL
UNION ALL
SELECT Period, now, CASE WHEN had_entry THEN 'MovedIn' ELSE Movement END, count(*)
FROM moved WHERE has_entry AND (NOT had_entry OR was IS DISTINCT FROM now) GROUP BY ALL
UNION ALL
SELECT Period, was, CASE WHEN has_entry THEN 'MovedOut' ELSE Movement END, -count(*)
FROM moved WHERE had_entry AND (NOT has_entry OR was IS DISTINCT FROM now) GROUP BY ALL;

CREATE VIEW stocks AS
SELECT p.Period, v.value,
       CAST(coalesce(sum(gain) FILTER (f.Period < p.Period), 0) AS BIGINT) AS Opening,
       CAST(coalesce(sum(gain) FILTER (f.Period <= p.Period), 0) AS BIGINT) AS Closing
FROM (SELECT DISTINCT Period FROM periods) p, (SELECT DISTINCT value FROM flows) v
JOIN (SELECT Period, value, sum(gain) AS gain FROM flows GROUP BY ALL) f ON f.value IS NOT DISTINCT FROM v.value
GROUP BY ALL;
