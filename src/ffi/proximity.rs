//! Halfplane proximity and Voronoi diagrams.
