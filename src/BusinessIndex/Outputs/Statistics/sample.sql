-- Draws a sample by permanent random numbers. DuckDB only. Inputs:
--   cells   cell_no, seltype, the four bounds, prn_start, no_reqd
--   frame   key, prn, industry, jobs, and cell_no where the frame itself decides the cells

CREATE TABLE members AS
SELECT key, prn, cells.cell_no FROM frame JOIN cells USING (cell_no)
UNION ALL
SELECT key, prn, cells.cell_no
FROM frame JOIN cells ON industry BETWEEN lower_class AND upper_class AND jobs BETWEEN lower_size AND upper_size;

-- A cell is taken in order of prn from its start, and wraps round.
CREATE TABLE sample AS
SELECT key, cell_no, place, size / count(*) OVER (PARTITION BY cell_no) AS Weight
FROM (SELECT key, cell_no, seltype, no_reqd, count(*) OVER (PARTITION BY cell_no) AS size,
             row_number() OVER (PARTITION BY cell_no ORDER BY prn < prn_start, prn, key) AS place
      FROM members JOIN cells USING (cell_no))
WHERE seltype = 'C' OR (seltype = 'P' AND place <= no_reqd);
