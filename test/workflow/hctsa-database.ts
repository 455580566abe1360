import type { MariaDb } from "../support/servers.js";

let made = 0;

/** A database with hctsa's columns and nothing else, as untidy as years of use leave one. Its URL may only SELECT. */
export async function hctsaDatabase(server: MariaDb, collation = "latin1_swedish_ci") {
  const name = `hctsa${++made}`;
  const stamp = "LastModified DATETIME";
  await server.query(`
    CREATE DATABASE ${name} COLLATE ${collation}; USE ${name};
    CREATE TABLE TimeSeries (ts_id INTEGER AUTO_INCREMENT PRIMARY KEY, Name VARCHAR(255), Keywords VARCHAR(255),
      Length INTEGER UNSIGNED, Data MEDIUMBLOB, ${stamp});
    CREATE TABLE MasterOperations (mop_id INTEGER AUTO_INCREMENT PRIMARY KEY, MasterLabel VARCHAR(255),
      MasterCode VARCHAR(255), NPointTo INTEGER UNSIGNED, ${stamp});
    CREATE TABLE Operations (op_id INTEGER AUTO_INCREMENT PRIMARY KEY, Name VARCHAR(255), Code VARCHAR(255),
      Keywords VARCHAR(255), MasterLabel VARCHAR(255), mop_id INTEGER, ${stamp});
    CREATE TABLE Results (ts_id INTEGER, op_id INTEGER, Output DOUBLE, QualityCode INTEGER UNSIGNED,
      CalculationTime FLOAT, ${stamp}, INDEX (ts_id, op_id));
    CREATE TABLE TimeSeriesKeywords (tskw_id INTEGER AUTO_INCREMENT PRIMARY KEY, Keyword VARCHAR(50), NumOccur INTEGER);
    CREATE TABLE OperationKeywords (opkw_id INTEGER AUTO_INCREMENT PRIMARY KEY, Keyword VARCHAR(50), NumOccur INTEGER);
    CREATE TABLE TsKeywordsRelate (ts_id INTEGER, tskw_id INTEGER);
    CREATE TABLE OpKeywordsRelate (op_id INTEGER, opkw_id INTEGER);

    INSERT INTO TimeSeries (ts_id, Name, Keywords, Length, Data) VALUES
      (3, 'O''Brien; DROP', 'eeg, été,,eeg', 6, '0.1234,-1.5e-05,2.000000,.5,+3,1'),
      (7, 'café', NULL, 5, '1,3,2,5,4,'), (8, 'CAFÉ', '', 9, '2,1,4,3,9'), (20, 'café', 'EEG', 5, '5,4,1,2,2');
    INSERT INTO MasterOperations (mop_id, MasterLabel, MasterCode) VALUES
      (2, 'trev', 'CO_trev(y,1)'), (5, 'gone', 'XX_Gone(y,3)'), (6, 'odd', 'max(abs(y)) @ 2');
    INSERT INTO Operations (op_id, Name, Code, Keywords, MasterLabel, mop_id) VALUES
      (10, 'trev_raw', 'TREV.raw', 'correlation,nonlinear', 'TREV', 2), (11, 'trev_old', 'trev.old', NULL, 'trev', NULL),
      (15, 'gone', 'gone', '', 'gone', 5), (16, 'odd', 'odd', 'x', 'odd', 6), (30, 'odd', 'lost.a', 'x', 'lost', 99);
    INSERT INTO Results VALUES
      (3, 10, 0.30000000000000004, 0, 0.5, NULL), (3, 10, 0.30000000000000004, 0, 0.5, NULL), (3, 10, NULL, NULL, NULL, NULL),
      (3, 11, 5e-324, 0, NULL, NULL), (3, 15, 0, 3, 1, NULL), (3, 16, NULL, 2, 1, NULL), (3, 30, 8, 0, 1, NULL),
      (7, 10, 2, 0, 1, '2016-01-01'), (7, 10, 1, 0, 1, '2015-01-01'), (7, 10, 0, 1, 1, '2017-01-01'),
      (7, 15, 0, 1, NULL, NULL), (7, 16, NULL, NULL, NULL, NULL),
      (8, 10, NULL, 0, 1, NULL), (8, 11, 4, NULL, 1, NULL), (8, 15, 0, 42, 1, NULL),
      (20, 15, -6, 0, 2, NULL), (20, 77, 1, 0, 1, NULL), (4, 10, 1, 0, 1, NULL);
    CREATE USER IF NOT EXISTS 'reader'@'127.0.0.1' IDENTIFIED BY 'secret-word';
    GRANT SELECT ON ${name}.* TO 'reader'@'127.0.0.1';`);
  return { name, url: `mysql://reader:secret-word@127.0.0.1:${server.port}/${name}` };
}
