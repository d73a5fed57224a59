use std::collections::BTreeMap;

/// As `collect` does, but without the sort that it would add to the page's download for each type of map.
pub fn map_of<K: Ord, V>(entries: impl Iterator<Item = (K, V)>) -> BTreeMap<K, V> {
    let mut map = BTreeMap::new();
    map.extend(entries);
    map
}
