# Sourced by the checks that are scripts.

# await WHAT COMMAND...: the limit only ends a check that has hung.
await() {
  local limit=$((SECONDS + 120))
  until "${@:2}" >/dev/null 2>&1; do
    ((SECONDS < limit)) || { echo "Waited in vain for $1." >&2 && exit 1; }
    sleep 0.1
  done
}
