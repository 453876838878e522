//! Opening the file: whose it is, its migrations, and its copy of the bundled catalogues.

use std::path::{Path, PathBuf};
use std::time::Duration;

use rayon::prelude::*;
use rusqlite::config::DbConfig;
use rusqlite::{Connection, OpenFlags, Transaction, TransactionBehavior};

use super::bundled::{BUNDLED, Bundled, FINGERPRINT};
use super::write::{self, Encoded};
use super::{Failure, Store, StoreError};

/// "Sect" in ASCII.
const APPLICATION_ID: i64 = 0x5365_6374;
/// Applied in order. A released one is never edited.
const MIGRATIONS: &[&str] = &[include_str!("../../migrations/0001_catalogues.sql")];
const WAIT_FOR_OTHERS: Duration = Duration::from_secs(120);

impl Store {
    /// Opens the database at `path`, creating it and its folder if need be, with the bundled catalogues in it.
    pub fn open(path: impl AsRef<Path>) -> Result<Store, StoreError> {
        let path = path.as_ref();
        let inaccessible =
            |cause: std::io::Error| StoreError::Inaccessible { path: path.to_owned(), cause: cause.to_string() };
        // SQLite gives names such as `:memory:` and `file:x` meanings of their own; an absolute path has none.
        let absolute = std::path::absolute(path).map_err(inaccessible)?;
        match std::fs::metadata(&absolute) {
            // SQLite takes a file of one byte for an empty one, and would write over it.
            Ok(about) if about.len() == 1 || !about.is_file() => {
                return Err(StoreError::NotADatabase { path: path.to_owned() });
            }
            Ok(_) => {}
            Err(_) => absolute.parent().map_or(Ok(()), std::fs::create_dir_all).map_err(inaccessible)?,
        }
        let flags = OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_CREATE | OpenFlags::SQLITE_OPEN_NO_MUTEX;
        let connect = || {
            let connection = Connection::open_with_flags(&absolute, flags)?;
            // Closing would otherwise fold another program's write-ahead log into its file.
            let mut log = absolute.clone().into_os_string();
            log.push("-wal");
            connection.set_db_config(DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, Path::new(&log).exists())?;
            Ok(connection)
        };
        Store::ready(connect(), path.to_owned())
    }

    /// A store of the bundled catalogues that touches no file.
    pub fn in_memory() -> Result<Store, StoreError> {
        Store::ready(Connection::open_in_memory(), PathBuf::from("the database in memory"))
    }

    fn ready(connection: rusqlite::Result<Connection>, path: PathBuf) -> Result<Store, StoreError> {
        let connection = connection.and_then(|it| it.busy_timeout(WAIT_FOR_OTHERS).map(|()| it));
        let store = Store {
            connection: connection.map_err(|error| Failure::from(error).at(&path))?,
            path,
            groups: Default::default(),
        };
        let (version, stale) = store.reading(|| store.state())?;
        if version == MIGRATIONS.len() && stale.is_empty() {
            return Ok(store);
        }
        match store.update(&stale).map_err(|failure| failure.at(&store.path)) {
            // A file that cannot be written still serves, with the bundled catalogues that it has.
            Err(StoreError::Inaccessible { .. }) if version == MIGRATIONS.len() => Ok(store),
            outcome => outcome.map(|()| store),
        }
    }

    /// The number of migrations applied, and the bundled catalogues that are missing or out of date.
    fn state(&self) -> Result<(usize, Vec<&'static Bundled>), Failure> {
        let number = |sql: &str| self.connection.query_row(sql, [], |row| row.get::<_, i64>(0));
        let (owner, found, known) =
            (number("PRAGMA application_id")?, number("PRAGMA user_version")?, MIGRATIONS.len() as i64);
        if owner == 0 && found == 0 && number("SELECT count(*) FROM sqlite_schema")? == 0 {
            return Ok((0, BUNDLED.iter().collect()));
        } else if owner != APPLICATION_ID || found < 1 {
            return Err(StoreError::Foreign { path: self.path.clone() }.into());
        } else if found > known {
            return Err(StoreError::TooNew { path: self.path.clone(), found, known }.into());
        }
        // A user's catalogue keeps its name even if a later release bundles one of that name.
        let mut statement =
            self.connection.prepare("SELECT name FROM catalogue WHERE fingerprint IS NULL OR fingerprint = ?")?;
        let kept = statement.query_map([FINGERPRINT], |row| row.get::<_, String>(0))?.collect::<Result<Vec<_>, _>>()?;
        Ok((
            found as usize,
            BUNDLED.iter().filter(|it| !kept.iter().any(|name| name.eq_ignore_ascii_case(it.name))).collect(),
        ))
    }

    fn update(&self, stale: &[&'static Bundled]) -> Result<(), Failure> {
        let transaction = Transaction::new_unchecked(&self.connection, TransactionBehavior::Immediate)?;
        // Another process may have done the work while this one waited for the lock.
        let (version, still_stale) = self.state()?;
        let stale: Vec<&Bundled> =
            stale.iter().copied().filter(|it| still_stale.iter().any(|other| other.name == it.name)).collect();
        for migration in &MIGRATIONS[version..] {
            transaction.execute_batch(migration)?;
        }
        transaction.pragma_update(None, "application_id", APPLICATION_ID)?;
        transaction.pragma_update(None, "user_version", MIGRATIONS.len() as i64)?;
        let encode =
            |bundled: &&Bundled| Encoded::of(&bundled.read().expect("the tests read every bundled table").sections);
        for (bundled, encoded) in stale.iter().zip(stale.par_iter().map(encode).collect::<Vec<_>>()) {
            write::delete(&transaction, bundled.name)?;
            write::insert(&transaction, bundled.name, Some(FINGERPRINT), encoded?)?;
        }
        Ok(transaction.commit()?)
    }
}
