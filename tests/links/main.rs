//! Minimum-link paths, separation and mutual visibility.

#[path = "../support/mod.rs"]
mod support;

mod eurasia;
mod exact;
mod examples;
mod hubs;
mod maze;
mod oracle;
mod random;
mod work;
