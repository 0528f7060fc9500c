//! What a line, a box or a set of faces has in common with the map.
