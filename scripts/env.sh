# Sourced by the other scripts: moves to the project's root and picks a compiler that targets wasm.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

wasm_target=wasm32-unknown-unknown
target_dir=${CARGO_TARGET_DIR:-target}
PATH=$PWD/node_modules/.bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin

# Whether the given compiler command has a standard library for wasm.
targets_wasm() {
  local libdir
  libdir=$("$@" --print target-libdir --target $wasm_target 2>/dev/null) &&
    compgen -G "$libdir/libstd-*.rlib" >/dev/null
}

if ! targets_wasm rustc && rustup toolchain list 2>/dev/null | grep -q '^debian-wasm'; then
  export RUSTUP_TOOLCHAIN=debian-wasm
fi
