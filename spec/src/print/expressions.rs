//! From the graph of a model back to expressions.

use crate::{ExprId, Function, Model, Op};

/// How tightly a text binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Sum,
    Product,
    Signed,
    Atom,
}

struct Printed {
    text: String,
    level: Level,
    uses_left: usize,
    /// At least the nesting that the parser will count.
    depth: usize,
}

pub(super) struct Printer<'m> {
    model: &'m Model,
    printed: Vec<Printed>,
    pub definitions: Vec<(String, String)>,
}

impl<'m> Printer<'m> {
    /// Text that is longer than this and used twice gets a name, so the output stays linear in the graph.
    const LONGEST_REPEATED: usize = 24;
    const DEEPEST_UNNAMED: usize = 24;

    /// Prepares one call of [`Printer::root`] for each of the `roots`.
    pub fn new(model: &'m Model, roots: impl Iterator<Item = ExprId>, constants: &[(String, String)]) -> Printer<'m> {
        let (mut uses, mut is_root) = (vec![0; model.nodes.len()], vec![false; model.nodes.len()]);
        for root in roots {
            (uses[root.index()], is_root[root.index()]) = (uses[root.index()] + 1, true);
        }
        for (index, node) in model.nodes.iter().enumerate().rev() {
            if uses[index] > 0 {
                node.op.operands().iter().for_each(|operand| uses[operand.index()] += 1);
            }
        }
        // The formulas' constants are defined last. If one shadows a built-in name, all else must come before it.
        let names_roots = constants.iter().any(|(name, _)| ["i", "pi", "I"].contains(&name.as_str()));
        let longest_constant =
            constants.iter().filter(|(name, _)| name.starts_with('v')).map(|(name, _)| name.len()).max();
        let prefix = "v".repeat(longest_constant.unwrap_or(1));

        let mut printer = Printer { model, printed: Vec::new(), definitions: Vec::new() };
        for (index, node) in model.nodes.iter().enumerate() {
            if uses[index] == 0 {
                printer.printed.push(Printed { text: String::new(), level: Level::Atom, uses_left: 0, depth: 0 });
                continue;
            }
            let depth = 2 + node.op.operands().iter().map(|id| printer.printed[id.index()].depth).max().unwrap_or(0);
            let (text, level) = match model.function(index) {
                Some(function) => (printer.function(function), Level::Atom),
                None => printer.print(&node.op),
            };
            let is_repeated = uses[index] > 1 && text.len() > Self::LONGEST_REPEATED;
            let mut printed = Printed { text, level, uses_left: uses[index], depth };
            if is_repeated || depth > Self::DEEPEST_UNNAMED || (names_roots && is_root[index]) {
                let name = format!("{prefix}{}", printer.definitions.len());
                printer.definitions.push((name.clone(), printed.text));
                printed = Printed { text: name, level: Level::Atom, depth: 0, ..printed };
            }
            printer.printed.push(printed);
        }
        printer
    }

    pub fn root(&mut self, id: ExprId) -> String {
        self.take(id, Level::Sum)
    }

    /// The ways in which people write some operations.
    fn idiom(&self, op: &Op) -> Option<(String, Level)> {
        let op_of = |id: &ExprId| &self.model.nodes[id.index()].op;
        let short_literal = |id: &ExprId| match op_of(id) {
            Op::Number(decimal) if decimal.digits().len() <= Self::LONGEST_REPEATED => Some(decimal),
            _ => None,
        };
        match op {
            Op::Dag(a) => match *op_of(a) {
                Op::Ket { dimension, index } => Some((self.basis_vector("bra", dimension, index), Level::Atom)),
                _ => None,
            },
            Op::Scale(a, b) if *op_of(b) == Op::ImaginaryUnit => Some((format!("{}i", short_literal(a)?), Level::Atom)),
            Op::Div(a, b) => Some((format!("{}/{}", short_literal(a)?, short_literal(b)?), Level::Product)),
            Op::Identity(size) if *size == self.model.dimension => Some(("I".into(), Level::Atom)),
            _ => None,
        }
    }

    fn print(&mut self, op: &Op) -> (String, Level) {
        if let Some(idiom) = self.idiom(op) {
            return idiom;
        }
        let mut infix = |a, sign, b, level, right_level| {
            (format!("{} {sign} {}", self.take(a, level), self.take(b, right_level)), level)
        };
        let text = match *op {
            Op::Add(a, b) => return infix(a, '+', b, Level::Sum, Level::Product),
            Op::Sub(a, b) => return infix(a, '-', b, Level::Sum, Level::Product),
            Op::Scale(a, b) | Op::Product(a, b) => return infix(a, '*', b, Level::Product, Level::Signed),
            Op::Div(a, b) => return infix(a, '/', b, Level::Product, Level::Signed),
            Op::Neg(a) => return (format!("-{}", self.take(a, Level::Signed)), Level::Signed),
            Op::IntegerPower(a, power) => return (format!("{}^{power}", self.take(a, Level::Atom)), Level::Signed),
            Op::Power(a, b) => {
                return (format!("{}^{}", self.take(a, Level::Atom), self.take(b, Level::Signed)), Level::Signed);
            }
            Op::Number(ref decimal) => decimal.to_string(),
            Op::ImaginaryUnit => "i".into(),
            Op::Pi => "pi".into(),
            Op::Identity(size) => format!("eye({size})"),
            Op::Ket { dimension, index } => self.basis_vector("ket", dimension, index),
            Op::Matrix(shape, ref entries) if shape.columns == 1 => format!("[{}]", self.list(entries)),
            Op::Matrix(shape, ref entries) => {
                let rows: Vec<_> = entries.chunks(shape.columns).map(|row| self.list(row)).collect();
                format!("[[{}]]", rows.join("], ["))
            }
            Op::Root { ref coefficients, near } => {
                format!("root([{}], {})", self.list(coefficients), self.list(&[near]))
            }
            Op::Sqrt(a) => format!("sqrt({})", self.list(&[a])),
            Op::Exp(a) => format!("exp({})", self.list(&[a])),
            Op::Cos(a) => format!("cos({})", self.list(&[a])),
            Op::Sin(a) => format!("sin({})", self.list(&[a])),
            Op::Dag(a) => format!("dag({})", self.list(&[a])),
            Op::Transpose(a) => format!("transpose({})", self.list(&[a])),
            Op::Conj(a) => format!("conj({})", self.list(&[a])),
            Op::Kron(a, b) => format!("kron({})", self.list(&[a, b])),
        };
        (text, Level::Atom)
    }

    fn function(&mut self, function: Function) -> String {
        match function {
            Function::Log(a) => format!("log({})", self.list(&[a])),
            Function::Coherent { dimension, amplitude } => {
                format!("coherent({dimension}, {})", self.list(&[amplitude]))
            }
        }
    }

    fn basis_vector(&self, name: &str, dimension: usize, index: usize) -> String {
        if dimension == self.model.dimension {
            format!("{name}({index})")
        } else {
            format!("{name}({index}, {dimension})")
        }
    }

    fn list(&mut self, ids: &[ExprId]) -> String {
        // An entry that starts with a bracket would be read as a row.
        let texts = ids.iter().map(|&id| match self.take(id, Level::Sum) {
            text if text.starts_with('[') && self.printed[id.index()].level != Level::Atom => format!("({text})"),
            text => text,
        });
        texts.collect::<Vec<_>>().join(", ")
    }

    /// The text of a node, in parentheses unless it binds as tightly as `level`.
    fn take(&mut self, id: ExprId, level: Level) -> String {
        let printed = &mut self.printed[id.index()];
        printed.uses_left -= 1;
        let text = if printed.uses_left == 0 { std::mem::take(&mut printed.text) } else { printed.text.clone() };
        if printed.level < level { format!("({text})") } else { text }
    }
}
