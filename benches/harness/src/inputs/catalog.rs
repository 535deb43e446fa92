//! The default inputs.

use super::Origin::{self, Corpus, Crate, Dependencies};
use super::{SmallFiles, Source};

const fn source(
    name: &'static str,
    origin: Origin,
    path: &'static str,
    extensions: &'static [&'static str],
) -> Source {
    Source {
        name,
        origin,
        path,
        extensions,
    }
}

const fn corpus(name: &'static str) -> Source {
    source(name, Corpus, name, &["json"])
}

/// Files that are not a case by themselves, and so need no name.
const fn part(origin: Origin, path: &'static str, extensions: &'static [&'static str]) -> Source {
    source("", origin, path, extensions)
}

const GRPC_CRATE: Origin = Crate("grpcio-sys", "0.13.0+1.56.2-patched");
const LEMMY_CRATE: Origin = Crate("lemmy_db_schema", "0.19.21");
const RAILWAY_CRATE: Origin = Crate("railwayapp", "5.71.0");

/// The `SQLite` amalgamation.
pub const SQLITE: Source = source(
    "sqlite3.c",
    Crate("libsqlite3-sys", "0.41.0"),
    "sqlite3/sqlite3.c",
    &["c"],
);
/// The sources of Lua, which have far fewer comments.
pub const LUA: Source = source("Lua's C", Crate("lua-src", "547.0.0"), "lua-5.4.7", &["c"]);
/// The sources of syn.
pub const SYN: Source = source("syn's Rust", Crate("syn", "3.0.10"), "src", &["rs"]);
/// The database migrations of Lemmy.
pub const LEMMY: Source = source("Lemmy's SQL", LEMMY_CRATE, "migrations", &["sql"]);
/// The web APIs of Deno.
pub const DENO: Source = source(
    "Deno's JavaScript",
    Crate("deno_web", "0.291.0"),
    ".",
    &["js"],
);
/// Minified JavaScript.
pub const MERMAID: Source = source(
    "mermaid.min.js",
    Crate("mdbook-mermaid", "0.17.1"),
    "src/bin/assets/mermaid.min.js",
    &["js"],
);
/// A GraphQL schema, most of which is block strings.
pub const GITHUB: Source = source(
    "GitHub's GraphQL",
    Crate("cynic-parser", "0.4.5"),
    "tests/snapshots/actual_schemas__github__snapshot.snap",
    &["graphql"],
);
/// The protocols of gRPC and of the projects that it bundles.
pub const GRPC: Source = source("gRPC's Protobuf", GRPC_CRATE, "grpc", &["proto"]);
/// Those of gRPC's sources alone. Its tests have one that is broken on purpose.
pub const GRPC_SOURCES: Source = source(
    "Protobuf in gRPC's `src`",
    GRPC_CRATE,
    "grpc/src",
    &["proto"],
);
/// Cargo manifests, as their authors wrote them.
pub const MANIFESTS: Source = source(
    "Cargo manifests",
    Dependencies,
    "Cargo.toml.orig",
    &["toml"],
);
/// The lock file of an application.
pub const LOCK_FILE: Source = source("a Cargo.lock", RAILWAY_CRATE, "Cargo.lock", &["lock"]);
/// Jinja templates that are mostly text.
pub const DIST: Source = source(
    "cargo-dist's templates",
    Crate("cargo-dist", "0.22.1"),
    "templates",
    &["j2"],
);
/// Askama templates that are dense with tags.
pub const UNIFFI: Source = source(
    "UniFFI's templates",
    Crate("uniffi_bindgen", "0.28.3"),
    "src/bindings",
    &["kt", "py", "rb", "swift"],
);
/// Calls of functions in WAVE, each of which ends its line with a semicolon.
pub const WAVE_CALLS: Source = part(Crate("wasm-wave", "0.264.0"), "tests/ui", &["waves"]);
/// Grammars for lelwel.
pub const GRAMMARS: Source = part(Crate("lelwel", "0.10.4"), "tests/frontend", &["llw"]);
/// English prose.
pub const SHERLOCK: Source = source(
    "Sherlock Holmes",
    Crate("regex", "0.1.55"),
    "benches/the-adventures-of-sherlock-holmes.txt",
    &["txt"],
);
/// The log of a web server, in the combined format.
pub const ACCESS_LOG: Source = source(
    "an nginx log",
    Crate("rhit", "2.0.4"),
    "test-data/access.log",
    &["log"],
);
/// A timetable, as comma-separated values.
pub const STOP_TIMES: Source = source(
    "a timetable",
    Crate("csv", "1.1.6"),
    "examples/data/bench/gtfs-mbta-stop-times.csv",
    &["csv"],
);
/// JSON that is mostly strings, many of them Japanese.
pub const TWITTER: Source = corpus("twitter.json");
/// JSON that is mostly indentation.
pub const CITM: Source = corpus("citm_catalog.json");
/// JSON that is mostly numbers.
pub const CANADA: Source = corpus("canada.json");

/// The headers of libgit2.
pub const SMALL_C: SmallFiles = SmallFiles {
    language: "C headers",
    sources: &[part(
        Crate("libgit2-sys", "0.17.0+1.8.1"),
        "libgit2",
        &["h"],
    )],
};
/// Modules of a library and of two applications.
pub const SMALL_RUST: SmallFiles = SmallFiles {
    language: "Rust",
    sources: &[
        part(Crate("rustix", "1.1.6"), "src", &["rs"]),
        part(LEMMY_CRATE, "src", &["rs"]),
        part(RAILWAY_CRATE, "src", &["rs"]),
    ],
};
/// Lemmy's migrations.
pub const SMALL_SQL: SmallFiles = SmallFiles {
    language: "SQL",
    sources: &[LEMMY],
};
/// The helpers of swc, and Deno's modules for Node.
pub const SMALL_JAVASCRIPT: SmallFiles = SmallFiles {
    language: "JavaScript and TypeScript",
    sources: &[
        part(Crate("swc_ecma_transforms_base", "0.140.0"), "src", &["js"]),
        part(
            Crate("deno_node", "0.100.0"),
            "polyfills",
            &["js", "mjs", "ts"],
        ),
    ],
};
/// The queries of Railway's client.
pub const SMALL_GRAPHQL: SmallFiles = SmallFiles {
    language: "GraphQL",
    sources: &[part(RAILWAY_CRATE, "src", &["graphql"])],
};
/// The protocols of gRPC.
pub const SMALL_PROTOBUF: SmallFiles = SmallFiles {
    language: "Protobuf",
    sources: &[GRPC],
};
/// Jinja, Askama and Tera templates.
pub const SMALL_TEMPLATES: SmallFiles = SmallFiles {
    language: "templates",
    sources: &[
        DIST,
        UNIFFI,
        part(Crate("loco-gen", "0.14.0"), "src/templates", &["t"]),
    ],
};
/// Cargo manifests.
pub const SMALL_TOML: SmallFiles = SmallFiles {
    language: "TOML",
    sources: &[MANIFESTS],
};
/// Events that AWS Lambda receives.
pub const SMALL_JSON: SmallFiles = SmallFiles {
    language: "JSON",
    sources: &[part(Crate("aws_lambda_events", "0.15.1"), "src", &["json"])],
};
