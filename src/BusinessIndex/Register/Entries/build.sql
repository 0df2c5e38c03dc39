-- Brings each numbered link together with its records, and works out what became of every UBRN.
-- Inputs. seq is a row's place in delivery order, and record is all its facts as one text.
--   delivered, delivered_refs, open_ubrns, sharing   as in match.sql
--   numbers        seq, ubrn, rule: every link's UBRN. Rule 5 is a return, and rule 6 a new number
--   last_links     UBRN, CH, VAT, PAYE: the current release's links
--   last_retired   the same, and Successor
--   company_facts, vat_facts   seq, ref, record
--   paye_facts     the same, and tcn
--   tcn_facts      seq, tcn, industry
-- In a month that fits in memory delivered_refs and the tables of facts are empty, and RecordIndex does their part.

-- table: leavers
SELECT o.ubrn FROM open_ubrns o ANTI JOIN (SELECT n.ubrn FROM numbers n SEMI JOIN open_ubrns x ON x.ubrn = n.ubrn) taken
  ON taken.ubrn = o.ubrn;

-- table: endings
-- A retired UBRN's successor is the live one that holds most of its references.
SELECT l.ubrn, heirs.successor
FROM leavers l
LEFT JOIN (SELECT ubrn, successor
           FROM (SELECT s.ubrn, n.ubrn AS successor,
                 row_number() OVER (PARTITION BY s.ubrn ORDER BY s.refs DESC, n.ubrn) AS place
                 FROM numbers n
                 JOIN (SELECT s.seq, s.ubrn, s.refs FROM sharing s SEMI JOIN leavers gone ON gone.ubrn = s.ubrn) s
                   ON s.seq = n.seq) ranked
           WHERE place = 1) heirs ON heirs.ubrn = l.ubrn;

-- output: retired_output
SELECT r.UBRN, r.CH, r.VAT, r.PAYE, r.Successor FROM last_retired r
ANTI JOIN (SELECT ubrn FROM numbers WHERE rule = 5) back ON back.ubrn = r.UBRN
UNION ALL
SELECT k.UBRN, k.CH, k.VAT, k.PAYE, e.successor AS Successor FROM last_links k JOIN endings e ON e.ubrn = k.UBRN
ORDER BY UBRN;

-- output: fates
-- Each UBRN of either month, with its rule (7: retired) and its parent or successor.
SELECT n.ubrn, n.rule, parents.ubrn AS kin
FROM numbers n
LEFT JOIN (SELECT seq, ubrn
           FROM (SELECT s.seq, s.ubrn, row_number() OVER (PARTITION BY s.seq ORDER BY s.refs DESC, s.ubrn) AS place
                 FROM sharing s SEMI JOIN (SELECT seq FROM numbers WHERE rule = 6) born ON born.seq = s.seq) ranked
           WHERE place = 1) parents ON parents.seq = n.seq
UNION ALL
SELECT ubrn, CAST(7 AS BIGINT) AS rule, successor AS kin FROM endings
ORDER BY ubrn;

-- table: repeats
-- Every row whose key is on more than one, with all that it can give an entry.
SELECT 'CH' AS source, f.ref, f.seq, f.record
FROM company_facts f SEMI JOIN (SELECT ref FROM company_facts GROUP BY ref HAVING count(*) > 1) k ON k.ref = f.ref
UNION ALL
SELECT 'VAT' AS source, f.ref, f.seq, f.record
FROM vat_facts f SEMI JOIN (SELECT ref FROM vat_facts GROUP BY ref HAVING count(*) > 1) k ON k.ref = f.ref
UNION ALL
SELECT 'PAYE' AS source, f.ref, f.seq, f.record || coalesce(CAST(f.tcn AS STRING), '') AS record
FROM paye_facts f SEMI JOIN (SELECT ref FROM paye_facts GROUP BY ref HAVING count(*) > 1) k ON k.ref = f.ref
UNION ALL
SELECT 'LOOKUPS' AS source, CAST(f.tcn AS STRING) AS ref, f.seq, coalesce(f.industry, '') AS record
FROM tcn_facts f SEMI JOIN (SELECT tcn FROM tcn_facts GROUP BY tcn HAVING count(*) > 1) k ON k.tcn = f.tcn;

-- output: duplicates
-- Of rows with the same key the first counts. These are the others.
SELECT r.source, r.seq, k.seq AS first_seq,
       CASE WHEN r.record = k.record THEN CAST(0 AS BIGINT) ELSE CAST(1 AS BIGINT) END AS differs
FROM repeats r
JOIN (SELECT f.source, f.ref, f.seq, f.record FROM repeats f
      SEMI JOIN (SELECT source, min(seq) AS seq FROM repeats GROUP BY source, ref) m
      ON m.source = f.source AND m.seq = f.seq) k ON k.source = r.source AND k.ref = r.ref
WHERE r.seq > k.seq
ORDER BY r.source, r.seq;

-- output: unlinked
SELECT 'CH' AS source, count(DISTINCT f.ref) AS records
FROM company_facts f ANTI JOIN (SELECT ref FROM delivered_refs WHERE kind = 1) r ON r.ref = f.ref
UNION ALL
SELECT 'VAT' AS source, count(DISTINCT f.ref) AS records
FROM vat_facts f ANTI JOIN (SELECT ref FROM delivered_refs WHERE kind = 3) r ON r.ref = f.ref
UNION ALL
SELECT 'PAYE' AS source, count(DISTINCT f.ref) AS records
FROM paye_facts f ANTI JOIN (SELECT ref FROM delivered_refs WHERE kind = 4) r ON r.ref = f.ref;

-- view: tcns
SELECT f.tcn, f.industry FROM tcn_facts f
ANTI JOIN (SELECT seq FROM duplicates WHERE source = 'LOOKUPS') d ON d.seq = f.seq;

-- view: linked
-- Each link's own contents and the records of its references.
SELECT seq, contents AS record FROM delivered
UNION ALL
SELECT r.holder AS seq, f.record
FROM company_facts f
ANTI JOIN (SELECT seq FROM duplicates WHERE source = 'CH') d ON d.seq = f.seq
JOIN (SELECT ref, holder FROM delivered_refs WHERE kind = 1) r ON r.ref = f.ref
UNION ALL
SELECT r.holder AS seq, f.record
FROM vat_facts f
ANTI JOIN (SELECT seq FROM duplicates WHERE source = 'VAT') d ON d.seq = f.seq
JOIN (SELECT ref, holder FROM delivered_refs WHERE kind = 3) r ON r.ref = f.ref
UNION ALL
SELECT r.holder AS seq, f.record || coalesce(t.industry, '') AS record
FROM paye_facts f
ANTI JOIN (SELECT seq FROM duplicates WHERE source = 'PAYE') d ON d.seq = f.seq
LEFT JOIN tcns t ON t.tcn = f.tcn
JOIN (SELECT ref, holder FROM delivered_refs WHERE kind = 4) r ON r.ref = f.ref;

-- output: businesses
-- Each UBRN's rows, side by side. The wide rows only pass by narrow tables, so nothing but the sort has to hold them.
SELECT n.ubrn, l.record FROM linked l JOIN numbers n ON n.seq = l.seq ORDER BY n.ubrn;
