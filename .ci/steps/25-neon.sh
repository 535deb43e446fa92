#!/bin/bash
# The tests of the runtime and the compiled tests on AArch64, under emulation. It needs an x86-64
# Debian 12.
#
# Debian's rustc has a standard library for arm64. Both are unpacked into the target folder and not
# installed, so the machine's own Rust and its package architectures stay as they are.
set -euo pipefail
if [ "$(uname -m)" != x86_64 ] || ! grep -qs '^VERSION_CODENAME=bookworm$' /etc/os-release; then
    echo "skipped: the tests on AArch64, as this is not Debian 12 on x86-64"
    exit 0
fi
root=$(realpath -m "${CARGO_TARGET_DIR:-target}/aarch64")

if [ ! -e "$root/ready" ] || [ ! -e "$root/host-rustc" ] || ! command -v qemu-aarch64 >/dev/null; then
    rm -rf "$root"
    mkdir -p "$root/lists/partial" "$root/debs"
    bash .ci/debian qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross libedit2 libxml2 libz3-4

    both=(-o APT::Architectures::=amd64 -o APT::Architectures::=arm64 -o "Dir::State::Lists=$root/lists"
        -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache= -o APT::Sandbox::User="$(id -un)")
    apt-get "${both[@]}" update -qq
    dependency() { apt-cache "${both[@]}" depends "$1" | grep -o "$2[-a-z0-9.]*$" | sed -n 1p; }
    runtime=$(dependency libstd-rust-web-dev libstd-rust-web-1)
    (cd "$root/debs" && apt-get "${both[@]}" download -qq \
        rustc-web "$runtime" "$(dependency "$runtime" libllvm)" libstd-rust-web-dev:{amd64,arm64})
    for deb in "$root"/debs/*.deb; do dpkg -x "$deb" "$root"; done
    rm -r "$root/debs" "$root/lists"

    # Cargo names the target itself, and compiles build scripts for this machine.
    cat >"$root/host-rustc" <<EOF
#!/bin/sh
LD_LIBRARY_PATH="$root/usr/lib/x86_64-linux-gnu:$root/usr/lib" exec "$root/usr/bin/rustc" --sysroot "$root/usr" "\$@"
EOF
    cat >"$root/rustc" <<EOF
#!/bin/sh
exec "$root/host-rustc" --target aarch64-unknown-linux-gnu -C linker=aarch64-linux-gnu-gcc "\$@"
EOF
    chmod +x "$root/host-rustc" "$root/rustc"
    touch "$root/ready"
fi

# Without this, the tests would pass on the portable code.
"$root/rustc" --print cfg | grep 'target_feature="neon"'

emulator="qemu-aarch64 -L /usr/aarch64-linux-gnu"
RUSTC=$root/host-rustc \
    CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc \
    CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=$emulator \
    cargo test --locked --package dfagen-runtime-tests \
    --target aarch64-unknown-linux-gnu --target-dir "$root/target"

export DFAGEN_SCALE=1 DFAGEN_FEW_VARIANTS=1
export DFAGEN_RUSTC=$root/rustc DFAGEN_RUNNER=$emulator
bash .ci/tests suite recognizers::random for_release find_iter_on
