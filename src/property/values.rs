//! Small collections indexed by [`Key`].

use super::Key;

/// A number in base units for some of the keys.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Values([f64; Key::ALL.len()]);

impl Default for Values {
    fn default() -> Values {
        // NaN marks an absent value, which keeps the array small enough to copy freely.
        Values([f64::NAN; Key::ALL.len()])
    }
}

impl Values {
    pub fn get(&self, key: Key) -> Option<f64> {
        Some(self.0[key as usize]).filter(|value| value.is_finite())
    }

    pub fn has(&self, key: Key) -> bool {
        self.get(key).is_some()
    }

    pub fn set(&mut self, key: Key, value: impl Into<Option<f64>>) {
        self.0[key as usize] = value.into().unwrap_or(f64::NAN);
    }
}

impl FromIterator<(Key, f64)> for Values {
    fn from_iter<I: IntoIterator<Item = (Key, f64)>>(pairs: I) -> Values {
        let mut values = Values::default();
        for (key, value) in pairs {
            values.set(key, value);
        }
        values
    }
}

/// A set of keys.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct KeySet(u64);

const _: () = assert!(Key::ALL.len() <= 64, "KeySet needs a wider integer");

impl KeySet {
    pub fn contains(self, key: Key) -> bool {
        self.0 & (1 << key as u8) != 0
    }

    pub fn insert(&mut self, key: Key) {
        self.0 |= 1 << key as u8;
    }

    pub fn with(mut self, key: Key) -> KeySet {
        self.insert(key);
        self
    }

    pub fn without(self, key: Key) -> KeySet {
        KeySet(self.0 & !(1 << key as u8))
    }

    pub fn union(self, other: KeySet) -> KeySet {
        KeySet(self.0 | other.0)
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    pub fn iter(self) -> impl Iterator<Item = Key> {
        let mut left = self.0;
        std::iter::from_fn(move || {
            let key = Key::ALL.get(left.trailing_zeros() as usize).copied();
            left &= left.wrapping_sub(1);
            key
        })
    }
}

impl FromIterator<Key> for KeySet {
    fn from_iter<I: IntoIterator<Item = Key>>(keys: I) -> KeySet {
        keys.into_iter().fold(KeySet::default(), KeySet::with)
    }
}
