# shellcheck shell=bash
# Finds or installs the tools that the other scripts need. Source it, then call `need_*`.
# Whatever is not a system package goes into one cache folder, which is safe to delete.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
CACHE=${NOISY_CORRIDOR_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/noisy-corridor}
TARGET=wasm32-unknown-unknown
TRUNK_VERSION=0.21.14
BINDGEN_VERSION=0.2.130
export PATH="$CACHE/tools/bin:$ROOT/node_modules/.bin:$CACHE/python/bin:$PATH:$HOME/.cargo/bin"
cd "$ROOT" || exit

say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
have() { command -v "$1" >/dev/null 2>&1; }

# Runs apt-get as root. A new machine's own updater often holds the locks, so it waits for them.
# DPkg::Lock::Timeout would not do: it leaves out the locks on the lists and the downloads.
apt_get() {
  local root=() output deadline=$((SECONDS + 900))
  ((EUID == 0)) || root=(sudo)
  until output=$("${root[@]}" env LC_ALL=C DEBIAN_FRONTEND=noninteractive apt-get -qq "$@" 2>&1); do
    [[ $output == *'Could not get lock'* ]] || fail "apt-get $1: $output"
    ((SECONDS < deadline)) || fail "another program has held the package manager's lock for 15 minutes: $output"
    say "waiting for the package manager's lock"
    sleep 10
  done
}

# Installs the Debian packages that are missing, and never removes one.
need_packages() {
  have apt-get || fail "please install these with your package manager, then try again: $*"
  local missing=() package
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  say "installing system packages: ${missing[*]}"
  apt_get update
  apt_get install -y --no-remove --no-install-recommends "${missing[@]}"
}

has_wasm_target() {
  have rustc && compgen -G "$(rustc --print target-libdir --target $TARGET)/libstd-*" >/dev/null
}

# The route for a machine that reaches package registries only: Debian's compiler,
# with a standard library for wasm32 built from its sources.
build_wasm_target() {
  need_packages rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22
  mkdir -p "$CACHE/debian"
  local tool
  for tool in cargo cargo-clippy cargo-fmt clippy-driver rustc rustdoc rustfmt; do
    ln -sf "/usr/bin/$tool" "$CACHE/debian/$tool"
  done
  export PATH="$CACHE/debian:$PATH"
  hash -r
  local sysroot
  sysroot="$CACHE/sysroot-$(rustc --version | cut -d' ' -f2)"
  if [[ ! -e $sysroot/complete ]]; then
    say "building the standard library for $TARGET (about a minute, once)"
    local crate="$sysroot/empty" lib="$sysroot/lib/rustlib/$TARGET/lib"
    mkdir -p "$crate/src" "$lib"
    printf '[package]\nname = "empty"\nedition = "2021"\n[workspace]\n' >"$crate/Cargo.toml"
    : >"$crate/src/lib.rs"
    (cd "$crate" && RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
      cargo build -q -Zbuild-std=std,panic_abort,test --release --target $TARGET --target-dir target)
    find "$crate/target/$TARGET/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) \
      ! -name 'libempty-*' -exec cp {} "$lib" \;
    rm -rf "$crate"
    touch "$sysroot/complete"
  fi
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--sysroot=$sysroot"
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
}

need_rust() {
  have cc || need_packages build-essential
  has_wasm_target && return
  if [[ ! -d $CACHE/debian ]] && have rustup && rustup target add $TARGET 2>/dev/null; then return; fi
  build_wasm_target
}

# need_crate COMMAND VERSION CRATE [FLAG...]
need_crate() {
  "$1" --version 2>/dev/null | grep -qF " $2" && return
  say "installing $3 $2 (a few minutes, once)"
  cargo install -q --debug --root "$CACHE/tools" --version "$2" "${@:3}"
  hash -r
}

need_node() {
  have npm || need_packages nodejs npm
  [[ node_modules/.package-lock.json -nt package-lock.json ]] && return
  say "installing the npm packages for building and testing"
  npm ci --ignore-scripts --no-audit --no-fund --loglevel=error
}

need_build_tools() {
  need_rust
  # It runs after every edit, and with no optimisation would take longer than the compiler.
  need_crate wasm-bindgen $BINDGEN_VERSION wasm-bindgen-cli --config profile.dev.opt-level=1 --config profile.dev.debug=false
  need_crate trunk $TRUNK_VERSION trunk --locked
  need_node
}

need_browser() {
  CHROME=${CHROME:-$(command -v chromium || command -v google-chrome || true)}
  CHROMEDRIVER=${CHROMEDRIVER:-$(command -v chromedriver || true)}
  if [[ -z $CHROME || -z $CHROMEDRIVER ]]; then
    need_packages chromium chromium-driver fonts-dejavu-core
    CHROME=$(command -v chromium) CHROMEDRIVER=$(command -v chromedriver)
  fi
  export CHROME CHROMEDRIVER
}

need_other_browsers() {
  FIREFOX=${FIREFOX:-$(command -v firefox-esr || command -v firefox || true)}
  [[ -n $FIREFOX ]] || need_packages firefox-esr
  if ! have WebKitWebDriver || ! have xvfb-run || ! have xauth || ! have dbus-run-session; then
    need_packages webkit2gtk-driver xvfb xauth dbus-x11
  fi
  FIREFOX=${FIREFOX:-$(command -v firefox-esr)}
  MINIBROWSER=${MINIBROWSER:-$(compgen -G '/usr/lib/*/webkit2gtk-4.1/MiniBrowser' || true)}
  [[ -n $MINIBROWSER ]] || fail "WebKit's MiniBrowser was not found: set MINIBROWSER to its path"
  export FIREFOX MINIBROWSER
}

# need_python REQUIREMENT...
need_python() {
  if [[ ! -x $CACHE/python/bin/pip ]]; then
    python3 -c 'import ensurepip' 2>/dev/null || need_packages python3-venv
    python3 -m venv "$CACHE/python"
  fi
  "$CACHE/python/bin/pip" install -q --disable-pip-version-check "$@"
}

# trunk_release COMMAND [FLAG...]. The builder's own paths are kept out of the wasm.
trunk_release() {
  # Offline, Trunk fetches no tools of its own, and lets cargo fetch no crates either.
  cargo fetch -q --locked
  local folder flags=
  for folder in "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/; do
    [[ $folder == *' '* ]] || flags+=" --remap-path-prefix=$folder="
  done
  CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="${CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS:-}$flags" \
    trunk "$@" --release --locked --offline
}
