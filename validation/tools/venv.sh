# shellcheck shell=sh
# Sourced with $repository set. Defines run_python, which replaces the shell with Python 3.12 in
# an environment that has the reference engines and the peers. That environment is the one that
# ORBITRACE_PEERS_VENV names, else target/peers-venv, which is made on first use.

fail() {
    echo "error: $1" >&2
    exit 2
}

find_python() {
    # A pyenv shim is on PATH even when its version is not selected, so try to run it.
    if python3.12 -c '' 2>/dev/null; then
        echo python3.12
    elif version=$(pyenv versions --bare 2>/dev/null | grep '^3\.12\.[0-9]*$' | tail -n 1) &&
        [ -n "$version" ]; then
        echo "$(pyenv prefix "$version")/bin/python3.12"
    else
        return 1
    fi
}

# Makes the environment $1 from the requirements file $2, unless it is up to date.
prepare_venv() {
    venv=$1 requirements=$2
    # The copy is made last, so an interrupted installation is done again.
    if cmp -s "$requirements" "$venv/requirements.txt" && "$venv/bin/python" -c '' 2>/dev/null; then
        return
    fi
    python=$(find_python) ||
        fail "found no Python 3.12 on PATH or in pyenv; install it"
    echo "installing $requirements into $venv" >&2
    "$python" -m venv --clear "$venv" || fail "could not create $venv"
    "$venv/bin/python" -m pip install --quiet --disable-pip-version-check -r "$requirements" >&2 ||
        fail "could not install $requirements"
    cp "$requirements" "$venv/requirements.txt"
}

run_python() {
    if [ -n "${ORBITRACE_PEERS_VENV:-}" ]; then
        venv=$ORBITRACE_PEERS_VENV
        [ -x "$venv/bin/python" ] || fail "ORBITRACE_PEERS_VENV is $venv, which has no bin/python"
    else
        prepare_venv "$repository/target/peers-venv" "$repository/validation/tools/requirements.txt"
    fi
    export PYTHONPATH="$repository/validation/tools" PYTHONDONTWRITEBYTECODE=1
    exec "$venv/bin/python" "$@"
}
