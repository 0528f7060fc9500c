//! An output that has no name until it is whole.

use std::fs::{self, File, Permissions};
use std::io::{self, ErrorKind, Seek, Write};
use std::path::{self, Path, PathBuf};

use tempfile::Builder;

use super::failure;
use crate::error::{Error, Result};

pub(in crate::external) struct Draft<'a> {
    file: File,
    /// As the caller wrote it.
    name: &'a Path,
    /// Absolute, and beyond any symbolic links.
    target: PathBuf,
    /// Those of the file that this one replaces.
    permissions: Option<Permissions>,
}

impl<'a> Draft<'a> {
    /// Finds what can be wrong with the path now, before the work.
    pub fn new(name: &'a Path, input: &Path) -> Result<Self> {
        if is_same_file(name, input).unwrap_or(false) {
            return Err(Error::InvalidArgument(format!(
                "the output {} is the input, which would be lost",
                name.display()
            )));
        }
        Self::open(name).map_err(|error| cannot_write(name, &error))
    }

    fn open(name: &'a Path) -> io::Result<Self> {
        let permissions = match fs::metadata(name) {
            Ok(old) if old.is_dir() => return Err(ErrorKind::IsADirectory.into()),
            Ok(old) if !old.is_file() => return Err(io::Error::other("it is not a regular file")),
            Ok(old) => {
                // A rename would replace even a file that is protected.
                File::options().write(true).open(name)?;
                Some(old.permissions())
            }
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let target = beyond_links(name)?;
        Ok(Draft {
            file: tempfile::tempfile_in(folder_of(&target))?,
            name,
            target,
            permissions,
        })
    }

    pub fn folder(&self) -> &Path {
        folder_of(&self.target)
    }

    pub(super) fn check_room(&self, bytes: u64) -> Result<()> {
        match free_bytes(&self.file) {
            Some(free) if free < bytes => Err(Error::DiskFull(format!(
                "no room on the disk to write {}: it needs {bytes} bytes, and {free} are free",
                self.name.display()
            ))),
            _ => Ok(()),
        }
    }

    pub(super) fn write(&self, bytes: &[u8]) -> Result<()> {
        let written = (&self.file).write_all(bytes);
        written.map_err(|error| cannot_write(self.name, &error))
    }

    /// Gives it its name, in one step.
    pub fn publish(self) -> Result<()> {
        let publish = || {
            #[cfg(target_os = "linux")]
            if self.publish_by_link()? {
                return Ok(());
            }
            self.publish_by_copy()
        };
        publish().map_err(|error| cannot_write(self.name, &error))
    }

    /// False if the file system cannot name an open file.
    #[cfg(target_os = "linux")]
    fn publish_by_link(&self) -> io::Result<bool> {
        use rustix::fs::{AtFlags, CWD, linkat};
        use std::os::fd::AsRawFd;

        let source = format!("/proc/self/fd/{}", self.file.as_raw_fd());
        let link = |to: &Path| Ok(linkat(CWD, &source, CWD, to, AtFlags::SYMLINK_FOLLOW)?);
        self.settle(&self.file)?;
        if link(&self.target).is_ok() {
            return Ok(true);
        }
        // A link replaces nothing, so an old output takes a second name and a rename.
        let Ok(named) = Builder::new().make_in(self.folder(), link) else {
            return Ok(false);
        };
        named.persist(&self.target)?;
        Ok(true)
    }

    fn publish_by_copy(&self) -> io::Result<()> {
        let mut copy = Builder::new().make_in(self.folder(), |path| File::create_new(path))?;
        (&self.file).rewind()?;
        io::copy(&mut &self.file, copy.as_file_mut())?;
        self.settle(copy.as_file())?;
        copy.persist(&self.target)?;
        Ok(())
    }

    /// The bytes must reach the disk before the name does, and a full disk may only show now.
    fn settle(&self, file: &File) -> io::Result<()> {
        if let Some(permissions) = &self.permissions {
            // Some file systems have none to set.
            file.set_permissions(permissions.clone()).ok();
        }
        file.sync_data()
    }
}

fn cannot_write(name: &Path, error: &io::Error) -> Error {
    failure(error, format_args!("write {}", name.display()))
}

fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(file)
}

/// The file that writing to `name` would write, whether or not it exists.
fn beyond_links(name: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 64;
    let mut path = name.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(next) = fs::read_link(&path) else {
            break;
        };
        path = folder_of(&path).join(next);
    }
    // `file_name` overlooks a slash or a dot at the end.
    let whole = path.as_os_str().as_encoded_bytes();
    match path.file_name() {
        Some(last) if whole.ends_with(last.as_encoded_bytes()) => path::absolute(path),
        _ => Err(io::Error::other("it is not the name of a file")),
    }
}

#[cfg(unix)]
fn is_same_file(a: &Path, b: &Path) -> io::Result<bool> {
    use std::os::unix::fs::MetadataExt;
    let (a, b) = (fs::metadata(a)?, fs::metadata(b)?);
    Ok((a.dev(), a.ino()) == (b.dev(), b.ino()))
}

#[cfg(not(unix))]
fn is_same_file(a: &Path, b: &Path) -> io::Result<bool> {
    Ok(fs::canonicalize(a)? == fs::canonicalize(b)?)
}

#[cfg(unix)]
fn free_bytes(file: &File) -> Option<u64> {
    let disk = rustix::fs::fstatvfs(file).ok()?;
    (disk.f_blocks > 0).then(|| disk.f_bfree.saturating_mul(disk.f_frsize))
}

#[cfg(not(unix))]
fn free_bytes(_: &File) -> Option<u64> {
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_copy_makes_or_replaces_the_output_and_leaves_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let name = folder.path().join("out");
        for content in ["first and longer", "second"] {
            let draft = Draft::open(&name).unwrap();
            draft.write(content.as_bytes()).unwrap();
            draft.publish_by_copy().unwrap();
            drop(draft);
            assert_eq!(fs::read_to_string(&name).unwrap(), content);
            assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
        }
    }
}
