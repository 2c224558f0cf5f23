//! Writing a file whole or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use super::interrupt::uninterrupted;
use super::status::Error;

/// Creates or replaces a file. A file that exists keeps its permissions, and a symbolic link stays one.
pub fn write_whole(path: &Path, content: &[u8]) -> Result<(), Error> {
    let written = match fs::metadata(path) {
        // A device or a pipe, such as /dev/stdout, must not be replaced.
        Ok(metadata) if !metadata.is_file() => fs::write(path, content),
        Ok(metadata) if metadata.permissions().readonly() => Err(io::Error::other("the file is read-only")),
        Ok(metadata) => path.canonicalize().and_then(|real| replace(&real, content, Some(metadata.permissions()))),
        Err(_) => replace(path, content, None),
    };
    written.map_err(|error| Error::bad_input(format_args!("cannot write {}: {error}", path.display())))
}

fn replace(path: &Path, content: &[u8], permissions: Option<fs::Permissions>) -> io::Result<()> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    folder.metadata()?;
    uninterrupted(|| {
        // Opened like any new file, so that the user's umask applies.
        let mut file = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
        if let Some(permissions) = permissions {
            file.as_file().set_permissions(permissions)?;
        }
        file.write_all(content)?;
        file.as_file().sync_all()?;
        file.persist(path).map(drop).map_err(|error| error.error)
    })
}
