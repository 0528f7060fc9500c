//! The properties and the CRS of a snapshot.

use super::input::Input;
use crate::Map;
use crate::error::Result;
use crate::io::output::Output;

pub(super) fn write(_: &Map, _: &mut Output) -> Result<()> {
    Ok(())
}

pub(super) fn read(_: &mut Input, _: &mut Map) -> Result<()> {
    Ok(())
}
