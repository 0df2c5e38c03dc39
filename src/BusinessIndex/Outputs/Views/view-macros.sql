-- What the columns that are worked out when asked for are made of. DuckDB only.

-- Where a business is: the registrar's default address says nothing of that.
CREATE MACRO place_of(trading_postcode, postcode) AS
  nullif(upper(replace(coalesce(trading_postcode, postcode), ' ', '')), 'CF148LH');

CREATE MACRO district_of(place) AS
  CASE WHEN regexp_full_match(place, '[A-Z]{1,2}[0-9][A-Z0-9]?[0-9][A-Z]{2}') THEN place[:-4]
       WHEN regexp_full_match(place, '[A-Z]{1,2}[0-9][A-Z0-9]?') THEN place END;

CREATE MACRO area_of(district) AS CASE WHEN district[2] BETWEEN 'A' AND 'Z' THEN district[:2] ELSE district[1] END;

-- The first 8 bytes of the SHA-256 of the digits, over 2^64, cut to nine decimals.
CREATE MACRO prn_of(ubrn) AS
  CAST(CAST((CAST(CAST('0x' || sha256(CAST(ubrn AS VARCHAR))[:16] AS UBIGINT) AS HUGEINT) * 1000000000) >> 64
            AS DECIMAL(9, 0)) * 0.000000001 AS DECIMAL(10, 9));
