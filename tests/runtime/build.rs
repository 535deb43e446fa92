//! Sets the `cfg` names that the linker would evaluate.
//!
//! No one set of names compiles all of the runtime, so there are two. Each is given by what it
//! leaves out, so that the code for a new name is compiled from the start.

/// The names are read from the linker's own list, so a misspelt one in the runtime is a warning.
const FEATURE_FILE: &str = include_str!("../../automata-core/backend/src/link/feature.rs");

/// The tests search all of an input, so both leave out `at_start`.
///
/// A lane can start inside a character, so a walk never has both `decodes` and `walk_lanes`.
const NOT_FOR_BYTES: &[&str] = &[
    "text",
    "at_start",
    "decodes",
    "matches_empty",
    "user_error",
    "stateful",
    "heap",
];
/// A search never has both `prefilter` and `matches_empty`, since an empty match has no candidate.
const NOT_FOR_SAFE_TEXT: &[&str] = &[
    "intrinsics",
    "at_start",
    "walk_lanes",
    "prefilter",
    "buckets",
    "retreats",
];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let left_out = if cfg!(feature = "safe-text") {
        NOT_FOR_SAFE_TEXT
    } else {
        NOT_FOR_BYTES
    };
    for name in FEATURE_FILE.lines().filter_map(name_in) {
        println!("cargo::rustc-check-cfg=cfg({name})");
        if !left_out.contains(&name) {
            println!("cargo::rustc-cfg={name}");
        }
    }

    // These two names are this package's own. They choose among the files for processors.
    println!("cargo::rustc-check-cfg=cfg(sse2, neon)");
    if !left_out.contains(&"intrinsics") {
        if target_has("ARCH", "x86_64") && target_has("FEATURE", "sse2") {
            println!("cargo::rustc-cfg=sse2");
        }
        if target_has("ARCH", "aarch64")
            && target_has("FEATURE", "neon")
            && target_has("ENDIAN", "little")
        {
            println!("cargo::rustc-cfg=neon");
        }
    }
}

fn target_has(key: &str, value: &str) -> bool {
    let values = std::env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    values.split(',').any(|known| known == value)
}

/// The name in a line such as `Text = "text",`.
fn name_in(line: &str) -> Option<&str> {
    line.split_once(" = \"")?.1.strip_suffix("\",")
}
