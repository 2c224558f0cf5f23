//! A Hermitian block on lines that fit a terminal: a small one as a matrix, a larger one as lists.

/// So many complex entries fit on a line.
pub const ENTRIES_PER_LINE: usize = 3;
const POPULATIONS_PER_LINE: usize = 5;
const COHERENCES_PER_LINE: usize = 2;
const MOST_COHERENCES: usize = 24;

/// The real and the imaginary part, each a decimal with its sign.
pub type Entry = [String; 2];

/// `entries` come row after row.
pub fn lay_out(entries: &[Entry], dimension: usize) -> Vec<String> {
    if dimension <= ENTRIES_PER_LINE {
        let rows = entries.chunks(dimension);
        return rows.map(|row| row.iter().map(complex).collect::<Vec<_>>().join("  ")).collect();
    }
    [populations(entries, dimension), coherences(entries, dimension)].concat()
}

fn complex([re, im]: &Entry) -> String {
    format!("{re}{im}i")
}

fn populations(entries: &[Entry], dimension: usize) -> Vec<String> {
    let diagonal: Vec<&str> = entries.iter().step_by(dimension + 1).map(|[re, _]| re.as_str()).collect();
    let width = (dimension - 1).to_string().len();
    let lines = diagonal.chunks(POPULATIONS_PER_LINE).enumerate();
    let lines = lines.map(|(line, parts)| format!("  {:>width$}: {}", line * POPULATIONS_PER_LINE, parts.join("  ")));
    ["on the diagonal, from the index at the left:".into()].into_iter().chain(lines).collect()
}

/// The largest entries above the diagonal. Those below it are their conjugates.
fn coherences(entries: &[Entry], dimension: usize) -> Vec<String> {
    let above = (0..dimension).flat_map(|row| (row + 1..dimension).map(move |column| (row, column)));
    let entry = |(row, column): (usize, usize)| &entries[row * dimension + column];
    let mut sized: Vec<_> = above.map(|place| (magnitude(larger_part(entry(place))), place)).collect();
    sized.retain(|(size, _)| size.is_finite());
    if sized.is_empty() {
        return vec!["off the diagonal, all is 0 to these decimals".into()];
    }
    sized.sort_by(|a, b| b.0.total_cmp(&a.0));
    let (shown, rest) = sized.split_at(sized.len().min(MOST_COHERENCES));

    let width = (dimension - 1).to_string().len();
    let cell = |&(_, (row, column)): &(f64, (usize, usize))| {
        format!("({row:>width$}, {column:>width$}) {}", complex(entry((row, column))))
    };
    let mut lines = vec!["above the diagonal, the largest first:".to_owned()];
    for cells in shown.chunks(COHERENCES_PER_LINE) {
        lines.push(format!("  {}", cells.iter().map(cell).collect::<Vec<_>>().join("   ")));
    }
    if let Some(&(_, next)) = rest.first() {
        let size = larger_part(entry(next)).trim_start_matches(['+', '-']);
        lines.push(format!("  and {} more, with parts up to {size}; --json has all", rest.len()));
    } else if shown.len() < dimension * (dimension - 1) / 2 {
        lines.push("  and the others are 0 to these decimals".into());
    }
    lines
}

fn larger_part([re, im]: &Entry) -> &str {
    if magnitude(im) > magnitude(re) { im } else { re }
}

/// The logarithm of a decimal's size, since its exponent may be beyond f64. That of 0 is minus infinity.
fn magnitude(part: &str) -> f64 {
    let (mantissa, exponent) = part.split_once('e').unwrap_or((part, "0"));
    let read = |text: &str| text.parse::<f64>().expect("a part is a decimal");
    read(mantissa).abs().log10() + read(exponent)
}
