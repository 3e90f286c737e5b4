# shellcheck shell=bash disable=SC2154
# What the stages share: reporting, waiting, and the host at the other end of the cable.

note() { printf '%5d s  %s\n' "$SECONDS" "$1" >&3; }

# check CLAIM COMMAND...
check() {
  echo "## $1"
  if "${@:2}"; then
    echo ok >>"$results"
    note "ok    $1"
  else
    echo failed >>"$results"
    note "FAIL  $1"
  fi
}

eventually() {
  local deadline=$((SECONDS + patience))
  until "$@"; do
    ((SECONDS < deadline)) || return 1
    sleep 3
  done
}

# refuses STATUS WORDS COMMAND...
refuses() {
  local said status=0
  said=$("${@:3}" 2>&1) || status=$?
  echo "$said"
  [ "$status" = "$1" ] && [[ $said == *"$2"* ]]
}

# These four are for the Pi.
main_pid() { systemctl show -P MainPID "$1"; }
journal_says() { journalctl -I -u "$1" -o cat | grep -- "$2"; }
is_logging() { curl -sf http://127.0.0.1:8201/healthz; }
serves_visitors() { curl -sf http://127.0.0.1:8201/exhibit | grep -i '<canvas'; }

await_exhibit() { on_pi eventually systemctl -q is-active rca201-device; }

# last_frame PATTERN COMMAND...: all frames meanwhile have 400 LEDs, and so many of the last are lit.
last_frame() {
  trace_spi "${@:2}" | awk -f "$here/ws2812-frames.awk" >frames.txt
  sort frames.txt | uniq -c
  ! grep -qv '^400 ' frames.txt && tail -n 1 frames.txt | grep -qx "400 $1"
}

# For virt, which has no SPI.
without_leds() {
  sed -i 's/^type = .*/type = "none"/' /etc/rca201/exhibit.toml
  systemctl restart rca201-device
}

start_recording() {
  "$programs/rca201" record --port "$PWD/cable" --wait --listen none --out host.db --duration 3h >host.txt 2>&1 </dev/null &
  recorder=$!
}

# Succeeds if the host's log then replays whole.
stop_recording() {
  kill "$recorder"
  wait "$recorder" && grep -E '^[1-9][0-9,]* steps replayed, .* 0 rule violations' host.txt
}

ask_log() { sqlite3 -readonly -cmd '.timeout 10000' "${2:-host.db}" "$1"; }
log_holds() { [ "$(ask_log "$@")" = 1 ]; }

# logs_boot N: the host has steps, drawn by the hardware, from the Nth start that it has met.
logs_boot() {
  eventually log_holds "SELECT sum(blocks.steps) > 12 FROM blocks JOIN segments ON segment = segments.id
    WHERE boot = $1 AND entropy = 'hardware'"
}
