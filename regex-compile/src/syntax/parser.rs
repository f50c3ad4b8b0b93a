//! Builds the HIR from regex-syntax's AST with that crate's own constructors, so that it has the
//! structure the `regex` crate sees, and puts the extensions in on the way.

use std::collections::BTreeMap;

use regex_syntax::ast::{self, Ast, GroupKind, RepetitionKind, RepetitionRange, Span};
use regex_syntax::hir::{self, Dot, Hir, HirKind};

use super::convert::{self, Converter};
use super::leaf::Flags;
use super::limits::{self, MAX_EXPANDED_NESTING, MAX_EXPANDED_NODES, MAX_NESTING};
use super::mark::{self, Kind, Marks, Mention};
use super::mask::{Extension, mask};
use super::{Node, Parsed, Side, approximate, builtin, names, piece, remedy};
use crate::{MatchKind, Options, PatternError};

type Result<T> = std::result::Result<T, PatternError>;

pub(super) fn parse(pattern: &str, options: &Options) -> Result<Parsed> {
    if options.boolean && options.kind() == MatchKind::First {
        let message = "`boolean` cannot go with `match_kind = \"first\"`: \
                       `&` and `~` have no order of preference";
        return Err(
            PatternError::new(pattern, message).with_remedy("use \"longest\" or \"earliest\"")
        );
    }
    if options.unicode_lines && options.line_terminator != b'\n' {
        let message =
            "`unicode_lines` cannot go with `line_terminator`: each says what ends a line";
        return Err(PatternError::new(pattern, message).with_remedy("remove one of them"));
    }
    let mut parser = Parser {
        options,
        flags: Flags::new(options),
        converter: Converter::default(),
        builtins: BTreeMap::new(),
        names: vec![None],
        marks: Marks::default(),
        open_pieces: Vec::new(),
        operator: None,
        depth: 0,
        nodes: 0,
        warnings: Vec::new(),
    };
    let hir = parser.text(pattern)?;
    let root = parser.converter.node(&hir);
    let Parser { names, marks, warnings, .. } = parser;
    let marks = marks.resolve(&names)?;
    if !marks.is_empty() {
        let parsed = approximate::for_backtracking(pattern, root, marks, names)?;
        return Ok(Parsed { warnings, ..parsed });
    }
    let static_captures_len = convert::static_groups(&root).map(|count| count + 1);
    Ok(Parsed { root, names, static_captures_len, warnings, second_pass: None })
}

/// The pattern or a piece of it.
struct Source<'a> {
    text: &'a str,
    extensions: BTreeMap<usize, Extension>,
}

impl Source<'_> {
    fn error(&self, span: &Span, message: impl Into<String>) -> PatternError {
        PatternError::new(self.text, message).at(span)
    }

    fn extension(&self, span: &Span) -> Option<Extension> {
        self.extensions.get(&span.start.offset).copied()
    }

    fn is_g(&self, flag: &Span) -> bool {
        self.extension(flag) == Some(Extension::ClusterFlag)
    }

    fn slice(&self, span: &Span) -> &str {
        &self.text[span.start.offset..span.end.offset]
    }
}

struct Parser<'a> {
    options: &'a Options,
    flags: Flags,
    converter: Converter,
    builtins: BTreeMap<String, Node>,
    names: Vec<Option<String>>,
    marks: Marks,
    open_pieces: Vec<&'a str>,
    /// The innermost enclosing construct in which nothing can capture.
    operator: Option<&'static str>,
    depth: u32,
    nodes: u64,
    warnings: Vec<String>,
}

impl Parser<'_> {
    /// Reads `text` as a non-capturing group.
    fn text(&mut self, text: &str) -> Result<Hir> {
        limits::check_length(text)?;
        let mut builder = ast::parse::ParserBuilder::new();
        builder.nest_limit(MAX_NESTING).octal(self.flags.octal);
        builder.ignore_whitespace(self.flags.verbose);
        let mut source = Source { text, extensions: BTreeMap::new() };
        // No extension is valid plain syntax, so what `regex` accepts is never masked.
        let has_wildcard = text.contains("=/")
            && text.match_indices('\\').any(|(at, _)| names::escape_len(&text[at..]).is_some());
        let plain = if has_wildcard { None } else { builder.build().parse(text).ok() };
        let ast = plain.map(Ok).unwrap_or_else(|| {
            let masked;
            (masked, source.extensions) = mask(text, self.flags.verbose, self.flags.octal);
            builder.build().parse(&masked).map_err(|error| remedy::for_syntax(text, &error))
        })?;
        self.scoped(&source, &ast)
    }

    fn scoped(&mut self, source: &Source, ast: &Ast) -> Result<Hir> {
        let outer = self.flags;
        let hir = self.hir(source, ast);
        self.flags = outer;
        hir
    }

    fn charge(&mut self, source: &Source, span: &Span, nodes: u64) -> Result<()> {
        self.nodes += nodes;
        let limit = if self.nodes > MAX_EXPANDED_NODES {
            format!("{MAX_EXPANDED_NODES} syntax nodes")
        } else if self.depth > MAX_EXPANDED_NESTING {
            format!("{MAX_EXPANDED_NESTING} nested levels")
        } else {
            return Ok(());
        };
        Err(source.error(span, format!("the pattern expands to over the limit of {limit}")))
    }

    fn hir(&mut self, source: &Source, ast: &Ast) -> Result<Hir> {
        self.depth += 1;
        self.charge(source, ast.span(), 1)?;
        let hir = match ast {
            Ast::Empty(_) => Ok(Hir::empty()),
            Ast::Flags(set) => {
                self.flags.apply(&set.flags, &|flag| source.is_g(flag));
                Ok(Hir::empty())
            }
            Ast::Group(group) => self.group(source, group),
            Ast::Concat(concat) => self.conjunction(source, &concat.asts),
            Ast::Alternation(alternation) => self.alternation(source, &alternation.asts),
            Ast::Repetition(repetition) => {
                if self.warnings.is_empty() {
                    self.warnings.extend(remedy::for_possessive(source.text, repetition));
                }
                self.hir(source, &repetition.ast).map(|body| self.repeat(repetition, body))
            }
            _ if self.flags.clusters => self.leaf_in_clusters(source, ast),
            _ => self.leaf(source, ast),
        };
        self.depth -= 1;
        hir
    }

    fn alternation(&mut self, source: &Source, branches: &[Ast]) -> Result<Hir> {
        let mut hirs = Vec::new();
        for branch in branches {
            hirs.push(self.hir(source, branch)?);
        }
        Ok(Hir::alternation(hirs))
    }

    fn leaf(&mut self, source: &Source, ast: &Ast) -> Result<Hir> {
        let span = ast.span();
        if self.is_operator(ast, '&') {
            return Err(source
                .error(span, "`&` needs a pattern on each side")
                .with_remedy(AMPERSAND));
        } else if self.is_operator(ast, '~') {
            let remedy = r"write `~(…)`, or `\~` for the character";
            return Err(source.error(span, "`~` needs a plain group after it").with_remedy(remedy));
        }
        match source.extension(span) {
            Some(Extension::Reference) => {
                let kind = Kind::Reference(self.flags.case());
                return self.mention(source, span.start.offset, mark::reference, kind);
            }
            Some(Extension::LineBreak) => return self.builtin(source, span, builtin::LINE_BREAK),
            Some(Extension::Cluster) => return self.builtin(source, span, &builtin::cluster()),
            Some(Extension::ClusterBoundary { negated }) => {
                return self.builtin(source, span, &builtin::cluster_boundary(negated));
            }
            _ => {}
        }
        let named = names::resolve(source.text, ast)?;
        let hir = self.flags.translate(source.slice(span), named.as_ref().unwrap_or(ast));
        let hir = hir.map_err(|error| remedy::for_meaning(source.text, &error))?;
        if let HirKind::Class(hir::Class::Unicode(class)) = hir.kind() {
            self.charge(source, span, class.ranges().len() as u64 / 16)?;
        }
        if self.options.unicode_lines { self.with_unicode_lines(source, ast, hir) } else { Ok(hir) }
    }

    /// The reference or condition at `start`, which `read` has found there before.
    fn mention(
        &mut self,
        source: &Source,
        start: usize,
        read: fn(&str) -> Option<(usize, &str)>,
        kind: Kind,
    ) -> Result<Hir> {
        let (len, group) = read(&source.text[start..]).expect("it was masked");
        let (span, last_group) = (start..start + len, self.names.len() - 1);
        if self.options.boolean {
            let message = "`boolean` cannot go with a reference to a group: it is not regular";
            return Err(PatternError {
                span: Some(span),
                ..PatternError::new(source.text, message)
            });
        }
        let mention = Mention { text: source.text, span, group, last_group };
        let mark = self.marks.mention(kind, &mention, self.options)?;
        Ok(self.converter.embed(mark))
    }

    /// What `ast`, which otherwise means `hir`, means under `unicode_lines`.
    fn with_unicode_lines(&mut self, source: &Source, ast: &Ast, hir: Hir) -> Result<Hir> {
        let spelling = match (ast, self.flags.unicode, self.flags.dot_matches_new_line) {
            (Ast::Dot(_), true, false) => builtin::NO_LINE_BREAK,
            (Ast::Dot(_), true, true) => builtin::ANY_WITH_CRLF,
            (Ast::Dot(span), false, false) => {
                let guard = self.builtin(source, span, builtin::BEFORE_NO_LINE_BREAK)?;
                return Ok(Hir::concat(vec![guard, hir]));
            }
            (Ast::Assertion(anchor), ..) if self.flags.multi_line => match anchor.kind {
                ast::AssertionKind::StartLine => builtin::LINE_START,
                ast::AssertionKind::EndLine => builtin::LINE_END,
                _ => return Ok(hir),
            },
            _ => return Ok(hir),
        };
        self.builtin(source, ast.span(), spelling)
    }

    /// Under the flag `g`, what a leaf reads must end a cluster, and `.` reads all of one.
    fn leaf_in_clusters(&mut self, source: &Source, ast: &Ast) -> Result<Hir> {
        let (span, hir) = (ast.span(), self.leaf(source, ast)?);
        if matches!(ast, Ast::Assertion(_)) || source.extension(span).is_some() {
            return Ok(hir);
        }
        let boundary = self.builtin(source, span, &builtin::cluster_boundary(false))?;
        if !matches!(ast, Ast::Dot(_)) {
            return Ok(Hir::concat(vec![hir, boundary]));
        }
        let mut parts = vec![boundary, self.builtin(source, span, &builtin::cluster())?];
        if !self.flags.dot_matches_new_line {
            // A line break is a cluster of its own, or with a CR before it ends one.
            let body = Box::new(self.converter.node(&hir));
            parts.push(self.converter.embed(Node::Look {
                side: Side::Behind,
                negated: false,
                body,
            }));
        }
        Ok(Hir::concat(parts))
    }

    /// Whether `ast` is one character as it stands, and neither an operator nor a mask.
    fn is_character(&self, source: &Source, ast: &Ast) -> bool {
        let is_named =
            matches!(ast, Ast::ClassUnicode(it) if source.slice(&it.span).starts_with(r"\N"));
        (is_named || matches!(ast, Ast::Literal(_)))
            && source.extension(ast.span()).is_none()
            && !self.is_operator(ast, '~')
    }

    /// One of the spellings in `builtin`, each of which is parsed once.
    fn builtin(&mut self, source: &Source, span: &Span, spelling: &str) -> Result<Hir> {
        let tree = self.builtins.entry(spelling.to_owned());
        let tree = tree.or_insert_with(|| builtin::tree(spelling)).clone();
        self.charge(source, span, tree.size() as u64)?;
        Ok(self.converter.embed(tree))
    }

    fn repeat(&self, repetition: &ast::Repetition, body: Hir) -> Hir {
        let (min, max) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
        };
        let greedy = repetition.greedy != self.flags.swap_greed;
        Hir::repetition(hir::Repetition { min, max, greedy, sub: Box::new(body) })
    }

    fn is_operator(&self, ast: &Ast, operator: char) -> bool {
        self.options.boolean
            && matches!(ast, Ast::Literal(literal)
                if literal.c == operator && literal.kind == ast::LiteralKind::Verbatim)
    }

    /// Reads an operand of `operator`.
    fn operand(
        &mut self,
        operator: &'static str,
        read: impl FnOnce(&mut Self) -> Result<Hir>,
    ) -> Result<Node> {
        let outer = self.operator.replace(operator);
        let hir = read(self)?;
        self.operator = outer;
        Ok(self.converter.node(&hir))
    }

    /// Reads a sequence in which `&` may stand.
    fn conjunction(&mut self, source: &Source, items: &[Ast]) -> Result<Hir> {
        let Some(first) = items.iter().find(|item| self.is_operator(item, '&')) else {
            return self.sequence(source, items);
        };
        let mut parts = Vec::new();
        for part in items.split(|item| self.is_operator(item, '&')).collect::<Vec<_>>() {
            if part.is_empty() {
                return self.leaf(source, first);
            }
            parts.push(self.operand("`&`", |parser| parser.sequence(source, part))?);
        }
        Ok(self.converter.embed(Node::And(parts)))
    }

    fn sequence(&mut self, source: &Source, items: &[Ast]) -> Result<Hir> {
        let (mut hirs, mut items) = (Vec::new(), items.iter());
        while let Some(item) = items.next() {
            let operand = if self.is_operator(item, '~') { items.next() } else { None };
            // Characters in a row can spell one cluster, so only the last has to end it.
            let is_in_run = self.flags.clusters
                && self.is_character(source, item)
                && items.as_slice().first().is_some_and(|next| self.is_character(source, next));
            hirs.push(match operand {
                Some(operand) => self.complement(source, item, operand)?,
                None if is_in_run => self.leaf(source, item)?,
                None => self.hir(source, item)?,
            });
        }
        Ok(Hir::concat(hirs))
    }

    /// Reads what follows `tilde`. A repetition applies to the complement as a whole.
    fn complement(&mut self, source: &Source, tilde: &Ast, operand: &Ast) -> Result<Hir> {
        match operand {
            Ast::Repetition(repetition) => {
                self.depth += 1;
                let body = self.complement(source, tilde, &repetition.ast)?;
                self.depth -= 1;
                Ok(self.repeat(repetition, body))
            }
            Ast::Group(_) => {
                let body = Box::new(self.operand("`~`", |parser| parser.hir(source, operand))?);
                let characters = self.flags.unicode || self.flags.utf8;
                let any = Hir::dot(if characters { Dot::AnyChar } else { Dot::AnyByte });
                let Node::Class(universe) = self.converter.node(&any) else {
                    unreachable!("a dot is a class")
                };
                Ok(self.converter.embed(Node::Not { body, universe }))
            }
            _ => self.leaf(source, tilde),
        }
    }

    fn group(&mut self, source: &Source, group: &ast::Group) -> Result<Hir> {
        let outer = self.flags;
        let hir = match (source.extension(&group.span), &group.kind) {
            (Some(Extension::Look { side, negated }), _) => {
                let body = self.look_body(source, group)?;
                Ok(self.converter.embed(Node::Look { side, negated, body }))
            }
            (Some(Extension::Conditional), _) => self.conditional(source, group),
            (Some(_), _) => self.piece(source, &group.span),
            (None, GroupKind::NonCapturing(changes)) => {
                self.flags.apply(changes, &|flag| source.is_g(flag));
                self.hir(source, &group.ast)
            }
            (None, GroupKind::CaptureIndex(_)) if self.options.boolean => {
                self.hir(source, &group.ast)
            }
            (None, _) => {
                let index = self.number(source, group)?;
                let sub = Box::new(self.hir(source, &group.ast)?);
                Ok(Hir::capture(hir::Capture { index, name: None, sub }))
            }
        };
        self.flags = outer;
        hir
    }

    /// Gives a capturing group its number.
    fn number(&mut self, source: &Source, group: &ast::Group) -> Result<u32> {
        if let Some(operator) = self.operator {
            let message = format!(
                "a group inside {operator} cannot capture: only whether its text matches is known"
            );
            return Err(source.error(&group.span, message).with_remedy("write `(?:…)`"));
        }
        let name = match &group.kind {
            GroupKind::CaptureName { name, .. } => Some(name.name.clone()),
            _ => None,
        };
        // Within one text regex-syntax has checked this already.
        if name.is_some() && !self.options.define.is_empty() && self.names.contains(&name) {
            return Err(source.error(&group.span, "duplicate capture group name"));
        }
        self.names.push(name);
        Ok(self.names.len() as u32 - 1)
    }

    fn look_body(&mut self, source: &Source, group: &ast::Group) -> Result<Box<Node>> {
        self.operand("a lookaround", |parser| parser.scoped(source, &group.ast)).map(Box::new)
    }

    /// `(?(?=C)Y|N)` is `(?=C)Y|(?!C)N`.
    fn conditional(&mut self, source: &Source, group: &ast::Group) -> Result<Hir> {
        let malformed = || {
            let error = source
                .error(&group.span, "a conditional has one condition and at most two branches");
            error.with_remedy("write `(?(?=condition)yes|no)`")
        };
        let (yes, no) = match &*group.ast {
            Ast::Alternation(alternation) => match &alternation.asts[..] {
                [yes, no] => (yes, Some(no)),
                _ => return Err(malformed()),
            },
            yes => (yes, None),
        };
        let items = match yes {
            Ast::Concat(concat) => &concat.asts[..],
            only => std::slice::from_ref(only),
        };
        let [condition, yes @ ..] = items else { return Err(malformed()) };
        self.depth += 2;
        let (holds, fails) = match (condition, source.extension(condition.span())) {
            (Ast::Group(condition), Some(Extension::Look { side, negated })) => {
                let before = self.nodes;
                let body = self.look_body(source, condition)?;
                self.charge(source, &condition.span, self.nodes - before)?;
                let holds = self.converter.embed(Node::Look { side, negated, body: body.clone() });
                (holds, self.converter.embed(Node::Look { side, negated: !negated, body }))
            }
            (Ast::ClassBracketed(_), Some(Extension::GroupCondition)) => {
                let start = group.span.start.offset;
                let holds = self.mention(source, start, mark::condition, Kind::IsSet(true))?;
                (holds, self.mention(source, start, mark::condition, Kind::IsSet(false))?)
            }
            _ => return Err(malformed()),
        };
        let yes = self.conjunction(source, yes)?;
        let no = no.map_or(Ok(Hir::empty()), |no| self.hir(source, no))?;
        self.depth -= 2;
        Ok(Hir::alternation(vec![Hir::concat(vec![holds, yes]), Hir::concat(vec![fails, no])]))
    }

    fn piece(&mut self, source: &Source, span: &Span) -> Result<Hir> {
        let usage = source.slice(span);
        let name = &usage["(?&".len()..usage.len() - 1];
        let (name, text) =
            piece::find(self.options, name, &self.open_pieces, &|it| source.error(span, it))?;
        self.charge(source, span, text.len() as u64)?;
        self.open_pieces.push(name);
        let hir = self.text(text).map_err(|error| piece::blame(error, name, text));
        self.open_pieces.pop();
        hir
    }
}

const AMPERSAND: &str = r"write `\&` for the character, or `(?:)` for the empty text";
