//! Healing, loose ends and values on faces.
