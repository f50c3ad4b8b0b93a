//! Builds the HIR from regex-syntax's AST with that crate's own constructors, so that it has the
//! structure the `regex` crate sees, and puts the extensions in on the way.

use regex_syntax::ast::{self, Ast, GroupKind, RepetitionKind, RepetitionRange, Span};
use regex_syntax::hir::{self, Dot, Hir, HirKind};

use super::limits::{self, MAX_EXPANDED_NESTING, MAX_NESTING};
use super::mark::{self, Kind};
use super::mask::{Extension, mask};
use super::nodes::{atomic, look};
use super::reading::{Mention, Place, Reading};
use super::{Node, Result, Side, builtin, names, remedy};
use crate::PatternError;

pub(super) fn parse<'a>(pattern: &'a str, reading: &mut Reading<'a>) -> Result<Node> {
    let hir = Parser { reading, builtins: Vec::new(), operator: None, depth: 0 }.text(pattern)?;
    Ok(reading.converter.node(&hir))
}

/// The pattern or a piece of it.
struct Source<'a> {
    text: &'a str,
    /// In order of their offsets.
    extensions: Vec<(usize, Extension)>,
}

impl<'a> Source<'a> {
    fn place(&self, span: &Span) -> Place<'a> {
        Place::of(self.text, span)
    }

    fn error(&self, span: &Span, message: impl Into<String>) -> PatternError {
        self.place(span).error(message)
    }

    fn extension(&self, span: &Span) -> Option<Extension> {
        let place = self.extensions.binary_search_by_key(&span.start.offset, |it| it.0);
        place.ok().map(|place| self.extensions[place].1)
    }

    fn is_g(&self, flag: &Span) -> bool {
        self.extension(flag) == Some(Extension::ClusterFlag)
    }

    fn slice(&self, span: &Span) -> &'a str {
        &self.text[span.start.offset..span.end.offset]
    }
}

struct Parser<'r, 'a> {
    reading: &'r mut Reading<'a>,
    builtins: Vec<(String, Node)>,
    /// The innermost enclosing construct in which nothing can capture.
    operator: Option<&'static str>,
    depth: u32,
}

impl<'a> Parser<'_, 'a> {
    /// Reads `text` as a non-capturing group.
    fn text(&mut self, text: &'a str) -> Result<Hir> {
        limits::check_length(text)?;
        let mut builder = ast::parse::ParserBuilder::new();
        builder.nest_limit(MAX_NESTING).octal(self.reading.flags.octal);
        builder.ignore_whitespace(self.reading.flags.verbose);
        let mut source = Source { text, extensions: Vec::new() };
        // No extension is valid plain syntax, so what `regex` accepts is never masked.
        let has_wildcard = text.contains("=/")
            && text.match_indices('\\').any(|(at, _)| names::escape_len(&text[at..]).is_some());
        let plain = if has_wildcard { None } else { builder.build().parse(text).ok() };
        let ast = plain.map(Ok).unwrap_or_else(|| {
            let masked;
            (masked, source.extensions) =
                mask(text, self.reading.flags, self.reading.options.has_names);
            builder.build().parse(&masked).map_err(|error| remedy::for_syntax(text, &error))
        })?;
        self.scoped(&source, &ast)
    }

    fn scoped(&mut self, source: &Source<'a>, ast: &Ast) -> Result<Hir> {
        let outer = self.reading.flags;
        let hir = self.hir(source, ast);
        self.reading.flags = outer;
        hir
    }

    fn embed(&mut self, node: Node) -> Hir {
        self.reading.converter.embed(node)
    }

    fn hir(&mut self, source: &Source<'a>, ast: &Ast) -> Result<Hir> {
        self.depth += 1;
        self.reading.charge(&source.place(ast.span()), 1)?;
        if self.depth > MAX_EXPANDED_NESTING {
            let limit = format!("the limit of {MAX_EXPANDED_NESTING} nested levels");
            return Err(source.error(ast.span(), format!("the pattern expands to over {limit}")));
        }
        let hir = match ast {
            Ast::Empty(_) => Ok(Hir::empty()),
            Ast::Flags(set) => {
                self.reading.flags.apply(&set.flags, &|flag| source.is_g(flag));
                Ok(Hir::empty())
            }
            Ast::Group(group) => self.group(source, group),
            Ast::Concat(concat) => self.conjunction(source, &concat.asts),
            Ast::Alternation(alternation) => self.alternation(source, &alternation.asts),
            Ast::Repetition(repetition) => {
                let body = self.hir(source, &repetition.ast);
                body.and_then(|body| self.repeat(source, repetition, body))
            }
            _ if self.reading.flags.clusters => self.leaf_in_clusters(source, ast),
            _ => self.leaf(source, ast),
        };
        self.depth -= 1;
        hir
    }

    fn alternation(&mut self, source: &Source<'a>, branches: &[Ast]) -> Result<Hir> {
        let mut hirs = Vec::new();
        for branch in branches {
            hirs.push(self.hir(source, branch)?);
        }
        Ok(Hir::alternation(hirs))
    }

    fn leaf(&mut self, source: &Source<'a>, ast: &Ast) -> Result<Hir> {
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
                let kind = Kind::Reference(self.reading.flags.case());
                return self.mention(source, span.start.offset, mark::reference, kind);
            }
            Some(Extension::LineBreak) => return self.builtin(source, span, builtin::LINE_BREAK),
            Some(Extension::Cluster) => return self.builtin(source, span, &builtin::cluster()),
            Some(Extension::ClusterBoundary { negated }) => {
                return self.builtin(source, span, &builtin::cluster_boundary(negated));
            }
            _ => {}
        }
        if matches!(ast, Ast::ClassBracketed(_)) {
            self.warn(remedy::for_bare_posix(source.slice(span)));
        }
        let named = names::resolve(source.text, ast, self.reading.options)?;
        let hir = self.reading.flags.translate(source.slice(span), named.as_ref().unwrap_or(ast));
        let hir = hir.map_err(|error| remedy::for_meaning(source.text, &error))?;
        if let HirKind::Class(hir::Class::Unicode(class)) = hir.kind() {
            self.reading.charge(&source.place(span), class.ranges().len() / 16)?;
        }
        if self.reading.options.unicode_lines {
            self.with_unicode_lines(source, ast, hir)
        } else {
            Ok(hir)
        }
    }

    /// The reference or condition at `start`, which `read` has found there before.
    fn mention(
        &mut self,
        source: &Source<'a>,
        start: usize,
        read: fn(&str) -> Option<(usize, &str)>,
        kind: Kind,
    ) -> Result<Hir> {
        let (len, group) = read(&source.text[start..]).expect("it was masked");
        let place = Place { text: source.text, span: start..start + len };
        if self.reading.options.boolean {
            return Err(
                place.error("`boolean` cannot go with a reference to a group: it is not regular")
            );
        }
        let mention = Mention { place, group, last_group: self.reading.names.len() - 1 };
        self.reading.mark(kind, Some(mention)).map(|mark| self.embed(mark))
    }

    /// A pattern has one warning at most.
    fn warn(&mut self, warning: Option<String>) {
        if self.reading.warnings.is_empty() {
            self.reading.warnings.extend(warning);
        }
    }

    /// What `ast`, which otherwise means `hir`, means under `unicode_lines`.
    fn with_unicode_lines(&mut self, source: &Source<'a>, ast: &Ast, hir: Hir) -> Result<Hir> {
        let spelling =
            match (ast, self.reading.flags.unicode, self.reading.flags.dot_matches_new_line) {
                (Ast::Dot(_), true, false) => builtin::NO_LINE_BREAK,
                (Ast::Dot(_), true, true) => builtin::ANY_WITH_CRLF,
                (Ast::Dot(span), false, false) => {
                    let guard = self.builtin(source, span, builtin::BEFORE_NO_LINE_BREAK)?;
                    return Ok(Hir::concat(vec![guard, hir]));
                }
                (Ast::Assertion(anchor), ..) if self.reading.flags.multi_line => {
                    match anchor.kind {
                        ast::AssertionKind::StartLine => builtin::LINE_START,
                        ast::AssertionKind::EndLine => builtin::LINE_END,
                        _ => return Ok(hir),
                    }
                }
                _ => return Ok(hir),
            };
        self.builtin(source, ast.span(), spelling)
    }

    /// Under the flag `g`, what a leaf reads must end a cluster, and `.` reads all of one.
    fn leaf_in_clusters(&mut self, source: &Source<'a>, ast: &Ast) -> Result<Hir> {
        let (span, hir) = (ast.span(), self.leaf(source, ast)?);
        if matches!(ast, Ast::Assertion(_)) || source.extension(span).is_some() {
            return Ok(hir);
        }
        let boundary = self.builtin(source, span, &builtin::cluster_boundary(false))?;
        if !matches!(ast, Ast::Dot(_)) {
            return Ok(Hir::concat(vec![hir, boundary]));
        }
        let mut parts = vec![boundary, self.builtin(source, span, &builtin::cluster())?];
        if !self.reading.flags.dot_matches_new_line {
            // A line break is a cluster of its own, or with a CR before it ends one.
            let body = self.reading.converter.node(&hir);
            parts.push(self.embed(look(Side::Behind, false, body)));
        }
        Ok(Hir::concat(parts))
    }

    /// Whether `ast` is one character as it stands, and neither an operator nor a mask.
    fn is_character(&self, source: &Source<'a>, ast: &Ast) -> bool {
        let is_named =
            matches!(ast, Ast::ClassUnicode(it) if source.slice(&it.span).starts_with(r"\N"));
        (is_named || matches!(ast, Ast::Literal(_)))
            && source.extension(ast.span()).is_none()
            && !self.is_operator(ast, '~')
    }

    /// One of the spellings in `builtin`, each of which is parsed once.
    fn builtin(&mut self, source: &Source<'a>, span: &Span, spelling: &str) -> Result<Hir> {
        if self.builtins.iter().all(|known| known.0 != spelling) {
            self.builtins.push((spelling.to_owned(), builtin::tree(spelling)));
        }
        let (_, tree) =
            self.builtins.iter().find(|known| known.0 == spelling).expect("it was added");
        self.reading.charge(&source.place(span), tree.size())?;
        Ok(self.embed(tree.clone()))
    }

    /// Makes `body` an atomic group, as the syntax at `span` asks.
    fn atomic(&mut self, source: &Source<'a>, span: &Span, body: &Hir) -> Result<Hir> {
        if !self.reading.options.possessive {
            let error = source.error(span, "atomic groups are not supported without `possessive`");
            return Err(error.with_remedy("set the option `possessive`"));
        } else if self.reading.options.boolean {
            let message = "`boolean` cannot go with a possessive repeat or an atomic group: \
                           it has no order of preference";
            return Err(source.error(span, message));
        }
        self.reading.has_atomic = true;
        let body = self.reading.converter.node(body);
        Ok(self.embed(atomic(body)))
    }

    fn repeat(
        &mut self,
        source: &Source<'a>,
        repetition: &ast::Repetition,
        body: Hir,
    ) -> Result<Hir> {
        let span = &repetition.op.span;
        match marked(repetition) {
            Some(_) if self.reading.options.possessive && !repetition.greedy => {
                let error = source.error(span, "a possessive repeat cannot be lazy");
                return Err(error.with_remedy("to make it optional, write `(?:…)?`"));
            }
            Some(_) if self.reading.options.possessive => return self.atomic(source, span, &body),
            Some(inner) if inner.greedy => {
                self.warn(Some(remedy::for_possessive(source.text, &inner.op.span, span)));
            }
            _ => {}
        }
        let (min, max) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
        };
        let greedy = repetition.greedy != self.reading.flags.swap_greed;
        Ok(Hir::repetition(hir::Repetition { min, max, greedy, sub: Box::new(body) }))
    }

    fn is_operator(&self, ast: &Ast, operator: char) -> bool {
        self.reading.options.boolean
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
        Ok(self.reading.converter.node(&hir))
    }

    /// Reads a sequence in which `&` may stand.
    fn conjunction(&mut self, source: &Source<'a>, items: &[Ast]) -> Result<Hir> {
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
        Ok(self.embed(Node::And(parts)))
    }

    fn sequence(&mut self, source: &Source<'a>, items: &[Ast]) -> Result<Hir> {
        let (mut hirs, mut items) = (Vec::new(), items.iter());
        while let Some(item) = items.next() {
            let operand = if self.is_operator(item, '~') { items.next() } else { None };
            // Characters in a row can spell one cluster, so only the last has to end it.
            let is_in_run = self.reading.flags.clusters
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
    fn complement(&mut self, source: &Source<'a>, tilde: &Ast, operand: &Ast) -> Result<Hir> {
        match operand {
            Ast::Repetition(repetition) => {
                self.depth += 1;
                let body = self.complement(source, tilde, &repetition.ast)?;
                self.depth -= 1;
                self.repeat(source, repetition, body)
            }
            Ast::Group(_) => {
                let body = Box::new(self.operand("`~`", |parser| parser.hir(source, operand))?);
                let characters = self.reading.flags.unicode || self.reading.flags.utf8;
                let any = Hir::dot(if characters { Dot::AnyChar } else { Dot::AnyByte });
                let Node::Class(universe) = self.reading.converter.node(&any) else {
                    unreachable!("a dot is a class")
                };
                Ok(self.embed(Node::Not { body, universe }))
            }
            _ => self.leaf(source, tilde),
        }
    }

    fn group(&mut self, source: &Source<'a>, group: &ast::Group) -> Result<Hir> {
        let outer = self.reading.flags;
        let hir = match (source.extension(&group.span), &group.kind) {
            (Some(Extension::Look { side, negated }), _) => {
                let body = self.look_body(source, group)?;
                Ok(self.embed(look(side, negated, body)))
            }
            (Some(Extension::Conditional), _) => self.conditional(source, group),
            (Some(Extension::Atomic), _) => {
                let body = self.hir(source, &group.ast)?;
                self.atomic(source, &group.span, &body)
            }
            (Some(_), _) => self.piece(source, &group.span),
            (None, GroupKind::NonCapturing(changes)) => {
                self.reading.flags.apply(changes, &|flag| source.is_g(flag));
                self.hir(source, &group.ast)
            }
            (None, GroupKind::CaptureIndex(_)) if self.reading.options.boolean => {
                self.hir(source, &group.ast)
            }
            (None, _) => {
                let index = self.number(source, group)?;
                let sub = Box::new(self.hir(source, &group.ast)?);
                Ok(Hir::capture(hir::Capture { index, name: None, sub }))
            }
        };
        self.reading.flags = outer;
        hir
    }

    /// Gives a capturing group its number.
    fn number(&mut self, source: &Source<'a>, group: &ast::Group) -> Result<u32> {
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
        if name.is_some()
            && !self.reading.options.define.is_empty()
            && self.reading.names.contains(&name)
        {
            return Err(source.error(&group.span, "duplicate capture group name"));
        }
        self.reading.names.push(name);
        Ok(self.reading.names.len() as u32 - 1)
    }

    fn look_body(&mut self, source: &Source<'a>, group: &ast::Group) -> Result<Node> {
        self.operand("a lookaround", |parser| parser.scoped(source, &group.ast))
    }

    /// `(?(?=C)Y|N)` is `(?=C)Y|(?!C)N`.
    fn conditional(&mut self, source: &Source<'a>, group: &ast::Group) -> Result<Hir> {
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
                let before = self.reading.nodes;
                let body = self.look_body(source, condition)?;
                let copied = (self.reading.nodes - before) as usize;
                self.reading.charge(&source.place(&condition.span), copied)?;
                (
                    self.embed(look(side, negated, body.clone())),
                    self.embed(look(side, !negated, body)),
                )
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

    fn piece(&mut self, source: &Source<'a>, span: &Span) -> Result<Hir> {
        let usage = source.slice(span);
        let name = &usage["(?&".len()..usage.len() - 1];
        let text = self.reading.open_piece(&source.place(span), name)?;
        let hir = self.text(text);
        self.reading.close_piece(text, hir)
    }
}

/// The repeat that `repetition` makes possessive, if it is a `+` that Perl would read so.
fn marked(repetition: &ast::Repetition) -> Option<&ast::Repetition> {
    let Ast::Repetition(inner) = &*repetition.ast else { return None };
    (repetition.op.kind == RepetitionKind::OneOrMore && marked(inner).is_none()).then_some(inner)
}

const AMPERSAND: &str = r"write `\&` for the character, or `(?:)` for the empty text";

#[cfg(test)]
mod tests {
    use crate::syntax::convert::Converter;
    use crate::syntax::parse;
    use crate::{Haystack, Options};

    #[test]
    fn plain_syntax_gives_the_tree_of_regex_syntax() {
        let tokens = r"a b é k . \d [a-c] [^a] \xFF ^ $ \b ( ( ) ) (?: (?i: (?i) (?-u) (?U) (?x) (?s) (?m) | | * + ? {0} {2} {1,3} # &";
        let (tokens, mut rng) = (Vec::from_iter(tokens.split(' ')), fastrand::Rng::with_seed(1));
        let mut accepted = 0;
        for haystack in [Haystack::Str, Haystack::Bytes].repeat(15_000) {
            let pattern =
                String::from_iter((0..rng.u32(1..10)).flat_map(|_| rng.choice(&tokens)).copied());
            let ours = parse(&pattern, &Options { haystack, ..Options::default() }).ok();
            let mut parser =
                regex_syntax::ParserBuilder::new().utf8(haystack == Haystack::Str).build();
            let theirs = parser.parse(&pattern).ok().map(|hir| {
                let groups = hir.properties().static_explicit_captures_len().map(|count| count + 1);
                (Converter::default().node(&hir), groups)
            });
            accepted += usize::from(theirs.is_some());
            assert_eq!(ours.map(|ours| (ours.root, ours.static_captures_len)), theirs, "{pattern}");
        }
        assert!(accepted > 5_000);
    }
}
