//! Carrying insertions from the reader's tidied text over to the bytes of the file.

/// Text to put in at a byte offset of the tidied text. Blessing never removes anything.
#[derive(Clone, Debug)]
pub struct Insertion {
    pub offset: usize,
    pub text: String,
}

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16(fn(u16) -> [u8; 2]),
}

impl Encoding {
    fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Encoding::Utf8 => text.into(),
            Encoding::Utf16(bytes) => text.encode_utf16().flat_map(bytes).collect(),
        }
    }
}

/// `bytes`, which the reader decoded to `text`, with the insertions in the file's own encoding and line ending.
pub fn insert<'a>(bytes: &[u8], text: &str, insertions: impl Iterator<Item = &'a Insertion>) -> Option<Vec<u8>> {
    let mut insertions: Vec<_> = insertions.collect();
    insertions.sort_by_key(|insertion| insertion.offset);
    [Encoding::Utf8, Encoding::Utf16(u16::to_le_bytes), Encoding::Utf16(u16::to_be_bytes)].into_iter().find_map(
        |encoding| {
            let mut copier = Copier { encoding, rest: bytes, copy: Vec::new(), line_ending: "\n" };
            while copier.take("\u{feff}") {}
            let mut reached = 0;
            for insertion in &insertions {
                copier.follow(text.get(reached..insertion.offset)?)?;
                copier.copy.extend(encoding.encode(&insertion.text.replace('\n', copier.line_ending)));
                reached = insertion.offset;
            }
            copier.follow(&text[reached..])?;
            Some([&copier.copy, copier.rest].concat())
        },
    )
}

/// Copies bytes for as long as they spell a given text.
struct Copier<'a> {
    encoding: Encoding,
    rest: &'a [u8],
    copy: Vec<u8>,
    /// The last one passed.
    line_ending: &'static str,
}

impl Copier<'_> {
    fn take(&mut self, text: &str) -> bool {
        let bytes = self.encoding.encode(text);
        let Some(rest) = self.rest.strip_prefix(bytes.as_slice()) else { return false };
        self.rest = rest;
        self.copy.extend(bytes);
        true
    }

    fn follow(&mut self, text: &str) -> Option<()> {
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 {
                self.line_ending = ["\r\n", "\n", "\r"].into_iter().find(|ending| self.take(ending))?;
            }
            self.take(line).then_some(())?;
        }
        Some(())
    }
}
