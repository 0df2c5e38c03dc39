-- Pairs this month's links with last month's UBRNs as far as no ranking is needed, and lists the pairs that need it.
-- Inputs:
--   delivered      seq, supplied, rule, signature, contents    seq is the link's place in delivery order
--   live           ubrn, signature                             no two live links have equal contents
--   retired        ubrn, signature, holder                     a row for each last link of a retired UBRN
--   redone         ubrn, contents                              retired UBRNs in the undone release that this run repeats
--   delivered_refs, live_refs, retired_refs   kind, holder, ref    holder is the seq, the UBRN, or that of retired
-- The embedded engine holds each join's right side in memory, so the smaller side is written there.
-- A signature is the company (rule is 1) or, without one, the contents (rule is 2).
-- A reference's kind is the number of the rule that uses it: 1 company, 3 VAT, 4 PAYE.

-- table: lookalikes
SELECT d.seq, d.signature, d.contents
FROM delivered d
SEMI JOIN (SELECT signature FROM delivered GROUP BY signature HAVING count(*) > 1) twins
  ON twins.signature = d.signature;

-- output: repeated_links
-- Of links with equal contents the first counts. These are the others.
SELECT l.seq, firsts.seq AS first_seq
FROM lookalikes l
JOIN (SELECT contents, min(seq) AS seq FROM lookalikes GROUP BY contents HAVING count(*) > 1) firsts
  ON firsts.contents = l.contents
WHERE l.seq > firsts.seq
ORDER BY l.seq;

-- view: links
SELECT d.seq, d.supplied, d.rule, d.signature FROM delivered d ANTI JOIN repeated_links r ON r.seq = d.seq;

-- view: new_refs
SELECT d.kind, d.holder AS seq, d.ref FROM delivered_refs d ANTI JOIN repeated_links r ON r.seq = d.holder;

-- view: old_refs
SELECT kind, holder AS ubrn, ref FROM live_refs;

-- output: reference_counts
SELECT kind, count(*) AS refs FROM new_refs GROUP BY kind;

-- output: shared_refs
SELECT kind, ref, holders, seq
FROM (SELECT CAST(1 AS BIGINT) AS kind, l.signature AS ref, count(*) AS holders, min(l.seq) AS seq
      FROM lookalikes l ANTI JOIN repeated_links r ON r.seq = l.seq GROUP BY l.signature HAVING count(*) > 1
      UNION ALL
      SELECT kind, ref, count(*) AS holders, min(seq) AS seq
      FROM new_refs WHERE kind > 1 GROUP BY kind, ref HAVING count(*) > 1) held_twice
ORDER BY holders DESC, kind, ref;

-- table: claims
-- Rule 0: a link carries a live UBRN, and shares a reference with it.
SELECT n.seq, n.ubrn, count(*) FILTER (WHERE n.kind > 1) AS shared
FROM old_refs o
JOIN (SELECT r.kind, r.ref, r.seq, l.supplied AS ubrn FROM new_refs r
      JOIN (SELECT seq, supplied FROM links WHERE supplied IS NOT NULL) l ON l.seq = r.seq) n
  ON o.ubrn = n.ubrn AND o.kind = n.kind AND o.ref = n.ref
GROUP BY n.seq, n.ubrn;

-- output: ignored_claims
SELECT l.seq FROM (SELECT seq FROM links WHERE supplied IS NOT NULL) l
ANTI JOIN claims c ON c.seq = l.seq ORDER BY l.seq;

-- table: same_signature
-- Rules 1 and 2, for the links that have their signature to themselves.
SELECT l.seq, k.ubrn, l.rule
FROM (SELECT seq, rule, signature FROM links d
      ANTI JOIN (SELECT ref FROM shared_refs WHERE kind = 1) c ON c.ref = d.signature) l
JOIN live k ON k.signature = l.signature;

-- output: settled
-- Pairs that no other link or UBRN can contest, whatever the ranking.
SELECT min(seq) AS seq, ubrn, CAST(0 AS BIGINT) AS rule FROM claims GROUP BY ubrn HAVING count(*) = 1
UNION ALL
SELECT p.seq, p.ubrn, p.rule
FROM same_signature p
ANTI JOIN (SELECT seq FROM same_signature GROUP BY seq HAVING count(*) > 1 UNION ALL SELECT seq FROM claims) choosing
  ON choosing.seq = p.seq
ANTI JOIN claims claimed ON claimed.ubrn = p.ubrn;

-- output: open_links
SELECT l.seq FROM links l ANTI JOIN settled s ON s.seq = l.seq ORDER BY l.seq;

-- output: open_ubrns
SELECT k.ubrn FROM live k ANTI JOIN settled s ON s.ubrn = k.ubrn;

-- table: open_new
SELECT r.kind, r.ref, r.seq FROM new_refs r SEMI JOIN open_links l ON l.seq = r.seq;

-- table: open_old
SELECT r.kind, r.ref, r.ubrn FROM old_refs r SEMI JOIN open_ubrns u ON u.ubrn = r.ubrn;

-- table: touched_new
-- A settled link may be an open UBRN's successor.
SELECT r.kind, r.ref, r.seq FROM new_refs r ANTI JOIN open_links l ON l.seq = r.seq
SEMI JOIN open_old o ON o.kind = r.kind AND o.ref = r.ref;

-- table: touched_old
-- A settled UBRN may be an open link's parent.
SELECT r.kind, r.ref, r.ubrn FROM old_refs r ANTI JOIN open_ubrns u ON u.ubrn = r.ubrn
SEMI JOIN open_new n ON n.kind = r.kind AND n.ref = r.ref;

-- view: new_holders
SELECT kind, ref, seq FROM open_new UNION ALL SELECT kind, ref, seq FROM touched_new;

-- view: old_holders
SELECT kind, ref, ubrn FROM open_old UNION ALL SELECT kind, ref, ubrn FROM touched_old;

-- table: crowded
-- A reference in more than 100 links of either month is no evidence. (Such a company refuses the delivery.)
SELECT kind, ref FROM shared_refs WHERE holders > 100
UNION ALL
SELECT kind, ref FROM old_holders WHERE kind > 1 GROUP BY kind, ref HAVING count(*) > 100;

-- output: sharing
-- The references that a link has in common with a UBRN, complete wherever one of the two is open.
-- Only a pair's earliest rule matters: if that passes it over, one side is already taken.
SELECT n.seq, o.ubrn, min(n.kind) AS rule, count(*) AS refs, count(*) FILTER (WHERE n.kind > 1) AS shared
FROM (SELECT h.kind, h.ref, h.seq FROM new_holders h ANTI JOIN crowded c ON c.kind = h.kind AND c.ref = h.ref) n
JOIN old_holders o ON o.kind = n.kind AND o.ref = n.ref
GROUP BY n.seq, o.ubrn;

-- table: contested
SELECT p.rule, p.shared, p.ubrn, p.seq
FROM (SELECT 0 AS rule, shared, ubrn, seq FROM claims
      UNION ALL SELECT rule, 0 AS shared, ubrn, seq FROM same_signature WHERE rule = 2
      UNION ALL SELECT rule, shared, ubrn, seq FROM sharing) p
SEMI JOIN open_links l ON l.seq = p.seq
SEMI JOIN open_ubrns u ON u.ubrn = p.ubrn;

-- table: uncounted
-- The references of the pairs that have a crowded one, which makes no pair but still counts in ranking one.
SELECT p.seq, p.ubrn, h.kind, h.ref
FROM open_new h
JOIN (SELECT DISTINCT seq, ubrn FROM contested c
      SEMI JOIN (SELECT h.seq FROM open_new h SEMI JOIN crowded x ON x.kind = h.kind AND x.ref = h.ref) holder
      ON holder.seq = c.seq) p ON p.seq = h.seq
WHERE h.kind > 1;

-- view: recounted
SELECT u.seq, u.ubrn, count(*) AS shared
FROM open_old o JOIN uncounted u ON o.ubrn = u.ubrn AND o.kind = u.kind AND o.ref = u.ref
GROUP BY u.seq, u.ubrn;

-- table: comebacks
-- Rule 5.
SELECT l.seq, r.ubrn, r.holder
FROM retired r
JOIN (SELECT seq, signature FROM links d
      SEMI JOIN open_links o ON o.seq = d.seq
      ANTI JOIN crowded c ON c.kind = 1 AND c.ref = d.signature) l ON l.signature = r.signature;

-- view: comeback_counts
SELECT n.seq, n.holder, count(*) AS shared
FROM retired_refs o
JOIN (SELECT p.seq, p.holder, h.kind, h.ref FROM open_new h JOIN comebacks p ON p.seq = h.seq WHERE h.kind > 1) n
ON o.holder = n.holder AND o.kind = n.kind AND o.ref = n.ref
GROUP BY n.seq, n.holder;

-- output: candidates
-- In rank order: go down the list and take each pair whose two sides are still free.
-- A pair that comes twice does no harm. Within rule 5, those of a release that is being redone come first.
SELECT CAST(rule AS BIGINT) AS rule, ubrn, seq
FROM (SELECT p.rule, 0 AS is_redone, coalesce(c.shared, p.shared) AS shared, p.ubrn, p.seq
      FROM contested p LEFT JOIN recounted c ON c.seq = p.seq AND c.ubrn = p.ubrn
      UNION ALL
      SELECT 5 AS rule, 0 AS is_redone, coalesce(c.shared, 0) AS shared, p.ubrn, p.seq
      FROM comebacks p LEFT JOIN comeback_counts c ON c.seq = p.seq AND c.holder = p.holder
      UNION ALL
      SELECT 5 AS rule, 1 AS is_redone, 0 AS shared, r.ubrn, d.seq
      FROM delivered d JOIN redone r ON r.contents = d.contents SEMI JOIN open_links o ON o.seq = d.seq) pairs
ORDER BY rule, is_redone DESC, shared DESC, ubrn, seq;
