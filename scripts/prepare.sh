# Sourced by the other scripts: what they need from the system and from .venv.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
venv=$root/.venv
pango=(libpango-1.0-0 libpangoft2-1.0-0)

# Root installs what is missing; anyone else is told how. Either way the caller goes on,
# because the same tools may be there by other means.
debian_packages() {
    command -v dpkg-query >/dev/null || return 0
    local package missing=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    if ((EUID == 0)); then
        echo "Installing ${missing[*]}" >&2
        apt-get update -qq >&2 || true # One unreachable source need not stop the others.
        DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends \
            "${missing[@]}" >&2 && return 0
    fi
    echo "Missing system packages. Install them with: sudo apt-get install ${missing[*]}" >&2
}

make_venv() {
    # pip comes last, so a half-made environment is made again.
    [[ -x $venv/bin/python && -x $venv/bin/pip ]] && return 0
    local python=${PYTHON:-python3}
    "$python" -c 'import ensurepip' 2>/dev/null || debian_packages python3 python3-venv
    if ! "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
        echo "Juanzong needs Python 3.11 or later. Install it, or name it in PYTHON." >&2
        exit 1
    fi
    "$python" -m venv --clear "$venv"
}

# Optional, since onnxruntime has no build for some systems. Pictures are then kept but not read.
reading_packages() {
    local wanted=$root/requirements-reading.txt installed=$venv/installed-reading.txt
    cmp -s "$wanted" "$installed" && return 0
    echo "Installing what reads pictures into .venv" >&2
    "$venv/bin/python" -m pip install --quiet --disable-pip-version-check -r "$wanted" >&2 &&
        cp "$wanted" "$installed"
}

# conda_program NAME: conda-forge's build, put on the PATH, where there is micromamba.
conda_program() {
    local folder=$venv/conda/$1
    if [[ ! -d $folder/bin ]] && ! micromamba create -y -q -p "$folder" -c conda-forge "$1" >&2; then
        echo "$1 could not be installed with micromamba, so its tests will be skipped." >&2
        return 0
    fi
    PATH=$PATH:$folder/bin
}

# python_packages [GROUP]: requirements.txt, and that dependency group of pyproject.toml.
python_packages() {
    make_venv
    local group=${1:-} pins installed=$venv/installed-${1:-run}.txt
    pins=$(cat "$root/requirements.txt")
    if [[ $group ]]; then
        pins+=$'\n'$("$venv/bin/python" -c '
import sys, tomllib
print(*tomllib.load(sys.stdin.buffer)["dependency-groups"][sys.argv[1]], sep="\n")
' "$group" <"$root/pyproject.toml")
    fi
    [[ -f $installed && $pins == "$(cat "$installed")" ]] && return 0
    echo "Installing Python packages into .venv" >&2
    echo "$pins" >"$installed.wanted"
    "$venv/bin/python" -m pip install --quiet --disable-pip-version-check -r "$installed.wanted" >&2
    mv "$installed.wanted" "$installed"
}
