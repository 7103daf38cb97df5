-- From version 2 to version 3.

-- What people added.

-- The log of users' rows for the lexicon. `file` is '' for a row from the desk.
CREATE TABLE word_changes (
  id INTEGER PRIMARY KEY,
  time TEXT NOT NULL,
  file TEXT NOT NULL,
  undoes INTEGER NOT NULL,
  means TEXT NOT NULL,
  words TEXT NOT NULL,
  venue TEXT NOT NULL,
  reason TEXT,
  author TEXT,
  UNIQUE (time, file, undoes, means, words, venue)
) STRICT;

-- The stored notices that hold one of these have yet to be read again.
CREATE TABLE changed_phrases (words TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;

ALTER TABLE listings ADD COLUMN market TEXT;

-- `file_identity` is that of the file in which the store was last written to. No cursor is below `least_cursor`
-- from now on. The texts of the readings up to `indexed_reading` are in `notice_words`.
ALTER TABLE store ADD COLUMN file_identity TEXT;
ALTER TABLE store ADD COLUMN least_cursor INTEGER NOT NULL DEFAULT 1;
ALTER TABLE store ADD COLUMN indexed_reading INTEGER NOT NULL DEFAULT 0;
ALTER TABLE store ADD COLUMN last_ingest TEXT;

-- By reading. Without the texts and the words' positions, which would double the store.
CREATE VIRTUAL TABLE notice_words USING fts5(text, content = '', detail = none, columnsize = 0,
                                             tokenize = 'unicode61 remove_diacritics 2');

-- The search keys that a family has had, by which outside data finds what it bears on.
CREATE TABLE family_names (
  key TEXT NOT NULL,
  family TEXT NOT NULL,
  PRIMARY KEY (key, family)
) STRICT, WITHOUT ROWID;
INSERT OR IGNORE INTO family_names
SELECT k.value, a.family FROM adjustments a JOIN json_each('[' || replace(json_quote(a.names), '|', '","') || ']') k
WHERE k.value <> '';

-- What lets settling look at no more than has changed.

-- Notices whose copies or edits have changed since. What follows from their edits is then derived again, and so is the
-- owner of one that is a detached table.
CREATE TABLE changed_notices (notice_id TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;
INSERT INTO changed_notices
SELECT notice_id FROM mends UNION SELECT key FROM mends WHERE kind IN ('link', 'unlink')
UNION SELECT notice_id FROM readings WHERE kind = 'series_table';
CREATE INDEX mends_by_notice ON mends (notice_id);
CREATE INDEX mends_by_other_notice ON mends (key) WHERE kind IN ('link', 'unlink');

-- The families that an edited notice's edits bear on, which are settled together, and the numbers that it cites.
CREATE TABLE ties (
  notice_id TEXT NOT NULL,
  family TEXT NOT NULL,
  PRIMARY KEY (notice_id, family)
) STRICT, WITHOUT ROWID;
CREATE INDEX ties_by_family ON ties (family);
CREATE TABLE amended_citations (
  number TEXT NOT NULL,
  notice_id TEXT NOT NULL,
  PRIMARY KEY (number, notice_id)
) STRICT, WITHOUT ROWID;

-- The keys under which a family has had a possible owner of a table, and those that were looked up for a table. The
-- first is filled from the store's first table on.
CREATE TABLE claims (
  key TEXT NOT NULL,
  family TEXT NOT NULL,
  PRIMARY KEY (key, family)
) STRICT, WITHOUT ROWID;
CREATE TABLE table_keys (
  key TEXT NOT NULL,
  reading_id INTEGER NOT NULL REFERENCES readings,
  PRIMARY KEY (key, reading_id)
) STRICT, WITHOUT ROWID;
CREATE INDEX table_keys_by_reading ON table_keys (reading_id);
CREATE INDEX table_owners_by_notice ON table_owners (notice_id, position);

-- Results without a factor.

ALTER TABLE versions ADD COLUMN proof TEXT;
ALTER TABLE versions ADD COLUMN new_underlying_code TEXT;
ALTER TABLE versions ADD COLUMN new_underlying_isin TEXT;
ALTER TABLE versions ADD COLUMN recalculation_date TEXT;
ALTER TABLE versions ADD COLUMN ex_price TEXT;
ALTER TABLE versions ADD COLUMN distributed_shares TEXT;
ALTER TABLE versions ADD COLUMN distributed_per TEXT;
ALTER TABLE versions ADD COLUMN distributed_price TEXT;
ALTER TABLE versions ADD COLUMN distributed_currency TEXT;
ALTER TABLE versions ADD COLUMN series_marks TEXT;
ALTER TABLE versions ADD COLUMN contracts_after TEXT;
ALTER TABLE versions ADD COLUMN multiplier TEXT;
ALTER TABLE versions ADD COLUMN factor_floor TEXT;
ALTER TABLE versions ADD COLUMN venue_name TEXT;

-- Format 1 kept a record whole, and format 2 packed all of it but the series.
CREATE TEMPORARY VIEW whole_records AS
SELECT version_id, iif(packed_rest IS NULL OR length(packed_rest) = 0, record, unpacked(packed_rest)) AS whole FROM version_records;

UPDATE versions SET (new_underlying_code, new_underlying_isin, recalculation_date, ex_price, distributed_shares,
                     distributed_per, distributed_price, distributed_currency, series_marks, contracts_after) = (
  SELECT json_extract(whole, '$.new_underlying_code'), json_extract(whole, '$.new_underlying_isin'),
         json_extract(whole, '$.recalculation_date'), json_extract(whole, '$.ex_price'),
         json_extract(whole, '$.distributed_shares'), json_extract(whole, '$.distributed_per'),
         json_extract(whole, '$.distributed_price'), json_extract(whole, '$.distributed_currency'),
         json_extract(whole, '$.series_marks'), json_extract(whole, '$.contracts_after')
  FROM (SELECT whole FROM whole_records WHERE version_id = id LIMIT 1));

-- As model/proof.cc has it, for records that have no `result` check.
UPDATE versions SET proof = (
  SELECT CASE
    WHEN worst_result = 'fail' THEN 'failed'
    WHEN stage = 'cancellation' THEN 'stated'
    WHEN coalesce(stage, 'anticipated') = 'anticipated' OR to_come THEN 'pending'
    WHEN verdict IN ('verified', 'corroborated') THEN 'proved'
    ELSE (SELECT iif(CASE
      WHEN verdict IN ('unverifiable', 'mismatch') OR deduction IS NOT NULL
           OR json_type(whole, '$.supplied.deduction') IS NOT NULL THEN 1
      WHEN json_array_length(whole, '$.deliverable') > 0
        THEN NOT EXISTS (SELECT 1 FROM json_each(whole, '$.deliverable') p WHERE json_extract(p.value, '$.quantity') IS NULL)
      WHEN method = 'fair_value' THEN coalesce(offer_price, json_type(whole, '$.supplied.offer_price')) IS NOT NULL
      WHEN event = 'name_change'
        THEN coalesce(new_underlying_code, new_underlying_isin, json_type(whole, '$.supplied.new_underlying_code'),
                      json_type(whole, '$.supplied.new_underlying_isin')) IS NOT NULL
      WHEN series_digest IS NOT NULL AND coalesce(new_contract_size, json_type(whole, '$.supplied.new_contract_size')) IS NOT NULL THEN 1
      ELSE json_type(whole, '$.inferred.price_factor') IS NOT NULL AND json_type(whole, '$.refers_to_attachment') IS NULL
      END, 'stated', 'incomplete') FROM (SELECT whole FROM whole_records WHERE version_id = versions.id LIMIT 1))
  END
  FROM (SELECT iif(versions.amended IS NULL, r.stage, versions.amended_stage) AS stage FROM readings r WHERE r.id = versions.reading_id));

-- The lists that have views cannot stay packed.
UPDATE version_records SET record = json_patch(record, (
  SELECT json_object('deliverable', json_extract(whole, '$.deliverable'), 'contract_sizes', json_extract(whole, '$.contract_sizes'),
                     'settlement_prices', json_extract(whole, '$.settlement_prices'))
  FROM (SELECT unpacked(packed_rest) AS whole LIMIT 1)))
WHERE length(packed_rest) > 0;
DROP VIEW whole_records;

-- Views.

DROP VIEW all_adjustments;
DROP VIEW all_series_changes;

CREATE VIEW all_adjustments AS
SELECT a.venue, iif(v.amended IS NULL, r.number, v.amended_number) AS number,
       iif(v.amended IS NULL, r.published, v.amended_published) AS published,
       iif(v.amended IS NULL, r.stage, v.amended_stage) AS stage,
       v.underlying, v.underlying_code, v.underlying_isin, v.event, v.method,
       v.effective_date, v.ex_date, v.record_date, v.currency, v.special_amount, v.ordinary_amount, v.cum_price,
       v.price_currency, v.fx_rate, v.subscription_price, v.shares_before, v.shares_after, v.deduction,
       v.stated_factor, v.recomputed_factor, v.price_factor, 'contract' AS factor_kind, v.old_contract_size,
       v.new_contract_size, a.verdict, a.worst_result, v.conditions, a.state, a.event_id, a.notice_id, a.position,
       w.decision AS review, 'adjustment' AS kind, a.source, r.sha256, v.offer_price, v.amended, v.effective_isin,
       coalesce(v.date_basis, iif(v.effective_date IS NULL, NULL, 'stated')) AS effective_date_basis,
       v.proof, v.new_underlying_code, v.new_underlying_isin, v.recalculation_date, v.ex_price, v.distributed_shares,
       v.distributed_per, v.distributed_price, v.distributed_currency, v.series_marks, v.contracts_after, v.multiplier, v.factor_floor,
       v.venue_name
FROM adjustments a
JOIN versions v ON v.id = a.version_id
JOIN readings r ON r.id = v.reading_id
LEFT JOIN reviews w ON w.id = a.review_id;

CREATE VIEW all_series_changes AS
SELECT a.venue, iif(v.amended IS NULL, r.number, v.amended_number) AS number, v.underlying, v.effective_date AS ex_date,
       s.key + 1 AS row,
       json_extract(s.value, '$[0]') AS old_series, json_extract(s.value, '$[1]') AS old_isin,
       json_extract(s.value, '$[2]') AS new_series, json_extract(s.value, '$[3]') AS new_isin,
       json_extract(s.value, '$[4]') AS old_strike, json_extract(s.value, '$[5]') AS new_strike,
       v.new_contract_size, v.price_factor, a.verdict, a.worst_result, a.state, a.event_id, a.notice_id, a.position,
       iif(instr(d.record, '"strikes_in_minor_units"'), 'minor', 'major') AS strike_unit, v.amended, w.decision AS review,
       v.effective_isin, coalesce(v.date_basis, iif(v.effective_date IS NULL, NULL, 'stated')) AS effective_date_basis,
       v.proof
FROM adjustments a
JOIN versions v ON v.id = a.version_id
JOIN readings r ON r.id = v.reading_id
JOIN version_records d ON d.version_id = v.id
LEFT JOIN reviews w ON w.id = a.review_id
JOIN json_each(d.record, '$.series') s;

-- All that people did. A mend's `undoes` is 2 where it goes one step back.
CREATE VIEW edits AS
SELECT time, author, action, undo, notice_id, position,
       (SELECT max(coalesce(amended_number, number)) FROM readings r LEFT JOIN versions ON reading_id = r.id
        WHERE r.notice_id = e.notice_id) AS number,
       (SELECT max(underlying) FROM readings r JOIN versions v ON reading_id = r.id
        WHERE r.notice_id = e.notice_id AND v.position = e.position) AS underlying,
       nullif(key, '') AS key, value, was, reason
FROM (
  SELECT time, author, kind AS action, undoes > 0 AS undo, notice_id, position, key, value, was, reason FROM mends
  UNION ALL
  SELECT time, reviewer, CASE decision WHEN 'accepted' THEN 'accept' WHEN 'rejected' THEN 'reject' ELSE 'review' END,
         decision NOT IN ('accepted', 'rejected'), notice_id, position, NULL, NULL, NULL, reason FROM reviews
  UNION ALL
  SELECT time, author, 'teach', undoes, NULL, NULL, means, words, NULL, coalesce(reason, 'from ' || file) FROM word_changes
) e;

-- What one contract delivers afterwards, or what a basket holds for one share.
CREATE VIEW deliverables AS
SELECT a.venue, iif(v.amended IS NULL, r.number, v.amended_number) AS number, v.underlying, v.effective_date,
       s.key + 1 AS row,
       json_extract(s.value, '$.kind') AS kind, json_extract(s.value, '$.quantity') AS quantity,
       json_extract(s.value, '$.code') AS code, json_extract(s.value, '$.cusip') AS cusip,
       json_extract(s.value, '$.currency') AS currency, json_extract(s.value, '$.description') AS description,
       v.proof, a.state, w.decision AS review, a.event_id, a.notice_id, a.position
FROM adjustments a
JOIN versions v ON v.id = a.version_id
JOIN readings r ON r.id = v.reading_id
JOIN version_records d ON d.version_id = v.id
LEFT JOIN reviews w ON w.id = a.review_id
JOIN json_each(d.record, '$.deliverable') s;

-- The sizes that a notice lists by class or series.
CREATE VIEW contract_sizes AS
SELECT a.venue, iif(v.amended IS NULL, r.number, v.amended_number) AS number, v.underlying, v.effective_date,
       s.key + 1 AS row,
       json_extract(s.value, '$.contract') AS contract, json_extract(s.value, '$.class') AS class,
       json_extract(s.value, '$.old') AS old_size, json_extract(s.value, '$.new') AS new_size,
       v.proof, a.state, w.decision AS review, a.event_id, a.notice_id, a.position
FROM adjustments a
JOIN versions v ON v.id = a.version_id
JOIN readings r ON r.id = v.reading_id
JOIN version_records d ON d.version_id = v.id
LEFT JOIN reviews w ON w.id = a.review_id
JOIN json_each(d.record, '$.contract_sizes') s;

-- Futures' prices of the eve, before and after.
CREATE VIEW settlement_prices AS
SELECT a.venue, iif(v.amended IS NULL, r.number, v.amended_number) AS number, v.underlying, v.effective_date,
       s.key + 1 AS row,
       json_extract(s.value, '$.contract') AS contract, json_extract(s.value, '$.old') AS old_price,
       json_extract(s.value, '$.new') AS new_price,
       v.proof, a.state, w.decision AS review, a.event_id, a.notice_id, a.position
FROM adjustments a
JOIN versions v ON v.id = a.version_id
JOIN readings r ON r.id = v.reading_id
JOIN version_records d ON d.version_id = v.id
LEFT JOIN reviews w ON w.id = a.review_id
JOIN json_each(d.record, '$.settlement_prices') s;
