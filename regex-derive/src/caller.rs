//! Where `include_str!` looks for a file.
//!
//! rustc looks beside the outermost macro call, and stable Rust does not tell a procedural macro
//! where that is. But a token of the input that no macro's definition holds was written there, and
//! mostly there is one. Only if there is none does `guess` come in.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro::{TokenStream as Input, TokenTree};
use proc_macro2::{Span, TokenStream};
use quote::quote;

/// The expansion in progress. `syn`'s parsers have no way to pass it along.
#[derive(Default)]
struct Expansion {
    /// The folder of the outermost call, as far as it is known or supposed.
    caller: Option<PathBuf>,
    /// Each relative path that was asked for, and the file that it led to.
    asked: Vec<(PathBuf, PathBuf)>,
}

thread_local!(static CURRENT: RefCell<Expansion> = RefCell::default());

/// What a macro expands to.
#[derive(Clone, Copy, PartialEq)]
pub enum Output {
    /// A constant expression, whose type does not depend on the pattern.
    Constant,
    Expression,
    Item,
}

/// Finds `path` beside the outermost call, or failing that beside `written`. An editor may not say
/// which file that is, and then the package's `src` folder and its root are tried.
pub fn locate(path: &Path, written: Span) -> PathBuf {
    CURRENT.with_borrow_mut(|current| {
        let beside = |folder: &Path| Some(folder.join(path)).filter(|file| file.is_file());
        let root = package_root();
        let file = (current.caller.as_deref().and_then(beside))
            .or_else(|| Some(folder_of(written.unwrap())?.join(path)))
            .or_else(|| beside(&root.join("src")))
            .unwrap_or_else(|| root.join(path));
        current.asked.extend(path.is_relative().then(|| (path.to_owned(), file.clone())));
        file
    })
}

/// Runs `expand`, so that each `include_str!` reads the file that rustc would.
pub fn with_files(
    input: &Input,
    krate: &TokenStream,
    output: Output,
    expand: &dyn Fn() -> syn::Result<TokenStream>,
) -> syn::Result<TokenStream> {
    let expand_in = |caller| {
        CURRENT.set(Expansion { caller, asked: Vec::new() });
        expand()
    };
    if !input.to_string().contains("include_str") {
        return expand_in(None);
    }
    match outermost_folder(input.clone()) {
        None => guess(krate, output, &expand_in),
        known => expand_in(known),
    }
}

/// The folder of a token that no macro wrote.
fn outermost_folder(input: Input) -> Option<PathBuf> {
    input.into_iter().find_map(|token| {
        if let TokenTree::Group(group) = token {
            return outermost_folder(group.stream());
        }
        // A token can also be given the place of the `$name` or the macro call that it came from.
        let text = token.span().source_text().filter(|text| *text == token.to_string())?;
        let source = fs::read_to_string(token.span().local_file()?).ok()?;
        let is_in_macro =
            source.contains("macro_rules") && macros_hold(source.parse().ok()?, &text, false);
        if is_in_macro { None } else { folder_of(token.span()) }
    })
}

/// Whether the definition of a macro among `tokens` has a token with this `text`.
fn macros_hold(tokens: TokenStream, text: &str, is_in_macro: bool) -> bool {
    let mut rules_follow = false;
    tokens.into_iter().any(|token| match token {
        proc_macro2::TokenTree::Group(group) => {
            macros_hold(group.stream(), text, std::mem::take(&mut rules_follow) || is_in_macro)
        }
        token => {
            rules_follow |= token.to_string() == "macro_rules";
            is_in_macro && token.to_string() == text
        }
    })
}

/// Expands the input for each folder of the package in which its files differ, and lets `file!()`
/// choose among them.
fn guess(
    krate: &TokenStream,
    output: Output,
    expand_in: &dyn Fn(Option<PathBuf>) -> syn::Result<TokenStream>,
) -> syn::Result<TokenStream> {
    let (usual, asked) = (expand_in(None), CURRENT.take().asked);
    let (root, mut folders) = (package_root(), Vec::new());
    if !asked.is_empty() {
        source_folders(&root, "", &mut folders);
    }
    let caller = quote!(#krate::__private::folder_index(::core::file!(), &[#(#folders),*]));
    let (mut expansions, mut is_usual) = (Vec::new(), quote!(true));
    for (index, folder) in folders.iter().enumerate() {
        let folder = root.join(folder);
        let differs = |(path, file): &(PathBuf, PathBuf)| {
            fs::read(folder.join(path)).is_ok_and(|text| fs::read(file).ok() != Some(text))
        };
        if asked.iter().any(differs) {
            expansions.push((quote!(#caller == #index), expand_in(Some(folder))));
            is_usual.extend(quote!(&& #caller != #index));
        }
    }
    expansions.insert(0, (is_usual, usual));
    if expansions.len() == 1 || expansions.iter().all(|(_, expansion)| expansion.is_err()) {
        return expansions.remove(expansions.len() - 1).1;
    }
    Ok(choose(expansions, output))
}

/// The expansion whose constant condition holds. At least one is no error.
fn choose(expansions: Vec<(TokenStream, syn::Result<TokenStream>)>, output: Output) -> TokenStream {
    const UNKNOWN: &str = "`include_str!` in a macro names a file that is in several folders\n\
                           help: start the path with `env!(\"CARGO_MANIFEST_DIR\")`";
    let (mut checks, mut chosen) = (TokenStream::new(), None);
    for (condition, expansion) in expansions {
        let message = match (expansion, &chosen) {
            (Ok(code), None) => {
                chosen = Some(code);
                continue;
            }
            (Ok(code), Some(other)) if output == Output::Constant => {
                chosen = Some(quote!(if const { #condition } { #code } else { #other }));
                continue;
            }
            (Ok(_), Some(_)) => UNKNOWN.to_owned(),
            (Err(error), _) => error.to_string(),
        };
        checks.extend(quote!(const _: () = if #condition { ::core::panic!("{}", #message) };));
    }
    if output == Output::Item { quote!(#checks #chosen) } else { quote!({ #checks #chosen }) }
}

fn package_root() -> PathBuf {
    env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into()
}

fn folder_of(span: proc_macro::Span) -> Option<PathBuf> {
    Some(span.local_file()?.parent()?.to_owned())
}

/// Adds each folder under `root` that holds Rust source, as a relative path that ends in a slash.
/// The first that `file!()` lies in is taken, so they are kept longest first: `tests/data`, `data`.
fn source_folders(root: &Path, folder: &str, found: &mut Vec<String>) {
    let path = root.join(folder);
    // Cargo marks its build folders so.
    let Some(entries) = fs::read_dir(&path).ok().filter(|_| !path.join("CACHEDIR.TAG").exists())
    else {
        return;
    };
    let mut has_source = false;
    for entry in entries.flatten() {
        let name = entry.file_name().to_string_lossy().into_owned();
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) && !name.starts_with('.') {
            source_folders(root, &format!("{folder}{name}/"), found);
        }
        has_source |= name.ends_with(".rs");
    }
    if has_source {
        let place = found.partition_point(|it| (it.len(), it.as_str()) > (folder.len(), folder));
        found.insert(place, folder.to_owned());
    }
}
