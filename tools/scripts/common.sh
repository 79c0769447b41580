# shellcheck shell=bash
# What the scripts share. Sourcing it moves to the top of the checkout.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

cores=$(getconf _NPROCESSORS_ONLN)
build_packages=(gcc libc6-dev make cmake pkg-config libglib2.0-dev libgmp-dev libjansson-dev uthash-dev
    coinor-libclp-dev g++ libcadical-dev)
# shellcheck disable=SC2034
sanitizers="-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer"

# need PACKAGE...: installs those that are missing, on Debian or Ubuntu.
need() {
    if ! command -v apt-get >/dev/null; then
        echo "There is no apt-get here. Going on as if the equivalents of these are installed: $*"
        return
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "These packages are missing, and will be installed with apt-get: ${missing[*]}"
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "That needs root, and there is no sudo. Install them as root, then try again." >&2
            exit 1
        fi
        as_root=(sudo)
    fi
    "${as_root[@]}" apt-get update -qq ||
        echo "Some package lists could not be updated. Trying with those at hand." >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# need_page_tools: installs Node.js, and the npm packages that check the page, unless they are there.
need_page_tools() {
    # Some builds of Node.js come with npm, and conflict with Debian's.
    command -v npm >/dev/null || need nodejs npm
    if [[ ! tests/page/node_modules/.package-lock.json -nt tests/page/package-lock.json ]]; then
        echo "Installing the npm packages of tests/page ..."
        (cd tests/page && npm ci)
    fi
}

# configure FOLDER [CMAKE OPTION...]
configure() {
    cmake -S . -B "$1" --log-level=WARNING -DCMAKE_RULE_MESSAGES=OFF -DCMAKE_TARGET_MESSAGES=OFF \
        "${@:2}" >/dev/null
}

# build_release TARGET: builds it in build/, without the tests.
build_release() {
    need "${build_packages[@]}"
    echo "Building $1 in build/ ..."
    configure build -DCMAKE_BUILD_TYPE=Release -DBUILD_TESTING=OFF
    cmake --build build --parallel "$cores" --target "$1"
}

# [only=PATTERN] build_and_test FOLDER [CMAKE OPTION...]
build_and_test() {
    echo "Building the tests in $1/ ..."
    configure "$@" -DBUILD_TESTING=ON
    cmake --build "$1" --parallel "$cores"
    (cd "$1" && ctest --parallel "$cores" --output-on-failure --no-tests=error -R "${only:-.}")
}
