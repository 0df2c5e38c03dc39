-- Finds, for the linker, the records that may be one business. C# then weighs them.
-- Inputs. id numbers this month's rows, and kind is 1 for a company, 3 for VAT and 4 for PAYE.
--   records       id, kind, ref, fingerprint (of reference, name and postcode), profile (all that likeness compares)
--   declared      id, rule, ref, name_start: a trader's crn (rule 1), entref (2) or prevpaye (3)
--   offered       hashed, id: the keys under which a record can be found
--   sought        hashed, search_id: the keys under which a record looks. search_id is twice its id, or one more
--   sampled       search_id, profile: the searches to learn from
--   terms         kind, term, uses: each partition's counts of words, names and postcodes
--   last_joins    kind, ref, other_kind, other_ref, basis, and the evidence: the current release's joins, if derived
--   last_refs     kind, ref, ubrn: its links, if they were delivered
--   last_records  fingerprint: its records

-- output: repeats
-- Of rows with one reference, the first counts.
SELECT r.id
FROM records r
JOIN (SELECT kind, ref, min(id) AS first_id FROM records GROUP BY kind, ref HAVING count(*) > 1) twice
  ON twice.kind = r.kind AND twice.ref = r.ref
WHERE r.id > twice.first_id;

-- view: firsts
SELECT r.id, r.kind, r.ref, r.fingerprint FROM records r ANTI JOIN repeats x ON x.id = r.id;

-- output: placeholders
-- A key that very many records give, or records of many different names, is an agent's or stands for none.
SELECT d.rule, d.ref, count(*) AS givers
FROM declared d
SEMI JOIN (SELECT rule, ref FROM declared GROUP BY rule, ref HAVING count(*) > 10) busy
  ON busy.rule = d.rule AND busy.ref = d.ref
ANTI JOIN repeats x ON x.id = d.id
GROUP BY d.rule, d.ref
HAVING count(*) > 100 OR count(DISTINCT d.name_start) > 10
ORDER BY rule, ref;

-- view: trusted
SELECT d.id, d.rule, d.ref
FROM declared d
ANTI JOIN placeholders p ON p.rule = d.rule AND p.ref = d.ref
ANTI JOIN repeats x ON x.id = d.id;

-- table: crns
SELECT t.id, t.ref, c.id AS company_id
FROM (SELECT id, ref FROM firsts WHERE kind = 1) c
RIGHT JOIN (SELECT id, ref FROM trusted WHERE rule = 1) t ON t.ref = c.ref;

-- view: shared_keys
SELECT id, rule, ref FROM trusted WHERE rule = 2
UNION ALL
SELECT id, CAST(1 AS BIGINT) AS rule, ref FROM crns WHERE company_id IS NULL;

-- output: declared_pairs
-- An enterprise's records are each paired with its first, and so are those whose crn names no company.
SELECT CAST(1 AS BIGINT) AS rule, company_id AS other_id, id FROM crns WHERE company_id IS NOT NULL
UNION ALL
SELECT t.rule, e.first_id AS other_id, t.id
FROM shared_keys t
JOIN (SELECT rule, ref, min(id) AS first_id FROM shared_keys GROUP BY rule, ref HAVING count(*) > 1) e
  ON e.rule = t.rule AND e.ref = t.ref
WHERE t.id > e.first_id
UNION ALL
SELECT t.rule, p.id AS other_id, t.id
FROM firsts p JOIN (SELECT id, rule, ref FROM trusted WHERE rule = 3) t ON t.ref = p.ref
WHERE p.kind = 4 AND p.id <> t.id
ORDER BY rule, other_id NULLS LAST, id;

-- output: changed
-- The records that are new, renamed or moved. Imported links come without records, so then none is known to be.
SELECT f.id
FROM firsts f ANTI JOIN last_records same ON same.fingerprint = f.fingerprint
WHERE EXISTS (SELECT 1 FROM last_records);

-- table: found_joins
-- Last month's joins, with this month's id at each end that is still delivered.
SELECT j.id, o.id AS other_id, j.kind, j.ref, j.other_kind, j.other_ref,
  j.basis, j.rule, j.words, j.since, j.thousandths, j.other_name, j.unlike_since
FROM firsts o
RIGHT JOIN (SELECT r.id, l.* FROM firsts r RIGHT JOIN last_joins l ON l.kind = r.kind AND l.ref = r.ref) j
  ON j.other_kind = o.kind AND j.other_ref = o.ref;

-- table: loose_ends
-- The records that were joined to one that has left, with its reference.
SELECT id, other_kind AS kind, other_ref AS ref, basis FROM found_joins WHERE id IS NOT NULL AND other_id IS NULL
UNION ALL
SELECT other_id AS id, kind, ref, basis FROM found_joins WHERE id IS NULL AND other_id IS NOT NULL;

-- table: delivered
-- Delivered links may hold a record twice. Its older business keeps it.
SELECT r.id, min(l.ubrn) AS ubrn FROM firsts r JOIN last_refs l ON l.kind = r.kind AND l.ref = r.ref GROUP BY r.id;

-- view: implied_joins
-- Each is paired with the first of its kind. The basis is 2 for delivered links, and 3 where it is not known.
SELECT d.id, f.first_id AS other_id, 2 AS basis
FROM delivered d
JOIN (SELECT ubrn, min(id) AS first_id FROM delivered GROUP BY ubrn HAVING count(*) > 1) f ON f.ubrn = d.ubrn
WHERE d.id > f.first_id
UNION ALL
SELECT e.id, f.first_id AS other_id, CASE WHEN e.basis = 2 THEN 2 ELSE 3 END AS basis
FROM loose_ends e
JOIN (SELECT kind, ref, min(id) AS first_id FROM loose_ends GROUP BY kind, ref) f ON f.kind = e.kind AND f.ref = e.ref
WHERE e.id > f.first_id;

-- output: past_joins
SELECT id, other_id, basis, rule, words, since, thousandths, other_name, unlike_since
FROM found_joins WHERE id IS NOT NULL AND other_id IS NOT NULL
UNION ALL
SELECT id, other_id, basis, NULL, NULL, NULL, NULL, NULL, NULL FROM implied_joins
ORDER BY other_id NULLS LAST, id NULLS LAST, basis NULLS LAST;

-- output: term_counts
SELECT kind, term, CAST(sum(uses) AS BIGINT) AS uses FROM terms GROUP BY kind, term HAVING sum(uses) > 1;

-- view: offers
-- A key's remainder by four is its reach: 0 for name and postcode, 1 for name, 2 for place and 3 for part of a name.
SELECT o.hashed, o.id FROM offered o ANTI JOIN repeats x ON x.id = o.id;

-- table: crowded_names
-- A key that many records offer singles none of them out, and would pair each with each.
SELECT hashed FROM offers WHERE hashed % 4 < 2 GROUP BY hashed HAVING count(*) > 10;

-- table: by_name
SELECT s.search_id, o.id, min(s.hashed % 4) AS reach
FROM (SELECT hashed, id FROM offers WHERE hashed % 4 < 2) o
JOIN (SELECT s.hashed, s.search_id FROM sought s ANTI JOIN crowded_names c ON c.hashed = s.hashed
      WHERE s.hashed % 4 < 2) s ON s.hashed = o.hashed
WHERE s.search_id - s.search_id % 2 <> 2 * o.id
GROUP BY s.search_id, o.id;

-- view: still_sought
-- A record that has found its own name at its own postcode looks no further.
SELECT s.hashed, s.search_id
FROM sought s ANTI JOIN (SELECT search_id FROM by_name WHERE reach = 0) home ON home.search_id = s.search_id;

-- table: crowded_places
SELECT hashed FROM offers WHERE hashed % 4 = 2 GROUP BY hashed HAVING count(*) > 8;

-- table: by_place
SELECT s.search_id, o.id
FROM (SELECT hashed, id FROM offers WHERE hashed % 4 = 2) o
JOIN (SELECT s.hashed, s.search_id FROM still_sought s ANTI JOIN crowded_places c ON c.hashed = s.hashed
      WHERE s.hashed % 4 = 2) s ON s.hashed = o.hashed;

-- table: crowded_parts
SELECT hashed FROM offers WHERE hashed % 4 = 3 GROUP BY hashed HAVING count(*) > 4;

-- table: by_part
SELECT s.search_id, o.id
FROM (SELECT hashed, id FROM offers WHERE hashed % 4 = 3) o
JOIN (SELECT s.hashed, s.search_id FROM still_sought s ANTI JOIN crowded_parts c ON c.hashed = s.hashed
      WHERE s.hashed % 4 = 3) s ON s.hashed = o.hashed;

-- table: pairs
SELECT DISTINCT found.search_id, found.id
FROM (SELECT search_id, id FROM by_name
      UNION ALL SELECT search_id, id FROM by_place
      UNION ALL SELECT search_id, id FROM by_part) found
ANTI JOIN repeats x ON 2 * x.id = found.search_id - found.search_id % 2
WHERE found.search_id - found.search_id % 2 <> 2 * found.id;

-- output: candidates
SELECT p.search_id, p.id, r.profile
FROM records r JOIN pairs p ON p.id = r.id
ORDER BY search_id NULLS LAST, id;

-- output: training_rows
SELECT s.search_id, c.id, s.profile, c.profile AS candidate
FROM sampled s
ANTI JOIN repeats x ON 2 * x.id = s.search_id - s.search_id % 2
LEFT JOIN (SELECT c.search_id, c.id, c.profile FROM candidates c SEMI JOIN sampled s ON s.search_id = c.search_id) c
  ON c.search_id = s.search_id
ORDER BY search_id NULLS LAST, id NULLS LAST;
