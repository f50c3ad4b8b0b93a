//! A set as a list of rules.
//!
//! A gate refuses a line in about 4 ns, and the shared scan of it takes about 100. See `rules`.

/// Members, up to which each is compiled as it would be alone, and they are searched in turn.
pub const FEW_MEMBERS: usize = 32;
/// Members, beyond which a set is taken for a list of rules even if some match nearly anywhere.
pub const NO_LEXER: usize = 256;
/// Nodes in all members, beyond which a joint automaton is not tried if they can do without.
pub const MAX_JOINT_SIZE: usize = 100_000;
/// Hits for each byte, beyond which a member is better off with a prefilter of its own.
pub const MAX_TRIGGER_RATE: f32 = 0.004;
/// What each further member that holds a text adds to its rate: a word that many rules name is
/// common in the haystacks that they were written for.
pub const SHARED_RATE: f32 = 0.000_02;
/// How many times as much a hit costs if a match's start is at no fixed distance from it.
pub const REACH_PENALTY: f32 = 3.0;
/// Members that hold a text, beyond which its presence tells too little to be worth noting.
pub const MAX_SHARING: usize = 64;
/// Starts for one hit, beyond which what follows the hit is tested before any is attempted.
pub const FEW_STARTS: u32 = 3;
/// Units that such a test reads before it gives up.
pub const GLANCE: usize = 512;
/// Units. Up to here all hits are found first, so that absent clauses can rule members out.
pub const SHORT_TEXT: usize = 1024;
/// Units that are scanned first when the leftmost match is wanted. Each later block is larger.
pub const FIRST_BLOCK: usize = 64;
/// Units that are scanned at once when every match is wanted.
pub const BLOCK: usize = 8 << 10;
/// Units that a scan covers in the time of a step.
pub const SCANNED_PER_STEP: usize = 8;
/// Cycles for each byte that a loose member's own search is estimated at.
pub const MEMBER_SCAN_COST: f32 = 0.1;
/// The same for one that is over the budget.
pub const SLOW_MEMBER_COST: f32 = 0.3;
/// The same for the scan for grams.
pub const GRAMS_COST: f32 = 1.15;
/// Cycles for a hit of a scan that loose members share.
pub const TRIGGER_HIT_COST: f32 = 60.0;
/// Units that one member's own scan covers in that time.
pub const TRIGGER_HIT_UNITS: usize = 512;
/// Members with a trigger, below which no scan is planned for them: it would be no quicker.
pub const FEWEST_TRIGGERED: usize = 4;
