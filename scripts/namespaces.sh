#!/usr/bin/env bash
# Runs a job with TLS on three sites that have an address each, and compares every site's X with
# that of axb solve. Needs Linux, root, iproute2 and nftables.
#
#   scripts/namespaces.sh [plain] [loss] [partition] [soak]      all four if none is named
#
#   plain      the flow, qr and lsqr on a sound network
#   loss       every site loses 10% of its packets, and the first is killed and restarted
#   partition  one site is cut off for 60 s
#   soak       a run of ten minutes, whose live heap must not grow
set -euo pipefail
source "$(dirname "$0")/sites.sh"

saving=(--checkpoint saved --checkpoint-every 1s)

plain() {
  for method in flow qr lsqr; do
    start_all --method $method
    expect_result --method $method
  done
}

# TCP waits 200 ms or more after each loss, so this run is short.
loss() {
  local job=(--step 0.01 --ticks 60)
  for i in "${sites[@]}"; do drop "$i" "numgen random mod 100 < 10"; done
  start_all "${job[@]}" "${saving[@]}"
  await_checkpoint
  kill -KILL "${pids[1]}"
  wait "${pids[1]}" 2>/dev/null || true
  start 1 "${job[@]}" "${saving[@]}"
  expect_result "${job[@]}"
  grep -q "All go back to the checkpoint" site-2/log || fail "nobody rolled back"
  echo "  packets dropped at the sites: $(dropped 1), $(dropped 2), $(dropped 3)"
}

partition() {
  local job=(--ticks 3000)
  start_all "${job[@]}" "${saving[@]}"
  await_checkpoint
  drop 3 ""
  for i in 1 2; do drop $i "ip saddr 192.0.2.3"; done
  sleep 60
  grep -q "No word from agent 3" site-1/log || fail "site 1 did not say who is missing"
  ! compgen -G "site-*/X.csv" || fail "the run ended before the partition did"
  heal
  expect_result "${job[@]}"
  ! grep "go back" site-*/log || fail "the partition cost work"
}

# The histogram follows a full collection.
live_kilobytes() {
  "${JAVA_HOME:+$JAVA_HOME/bin/}jcmd" "${pids[$1]}" GC.class_histogram | awk '/^Total/ { print int($3 / 1000) }'
}

newest_tick() {
  basename "$(compgen -G "site-1/saved/*.ckpt" | sort | tail -n 1)" | awk -F- '{ print $2 + 0 }'
}

# After the first minute, the live heap may not rise by 5%. Then the run is stopped and resumed.
soak() {
  local first=() now ticks
  start_all --ticks 1000000000 --max-ticks 1000000000 "${saving[@]}"
  await_checkpoint
  for minute in {1..10}; do
    sleep 60
    printf '  minute %2d, tick %7d, live heap in kB:' "$minute" "$(newest_tick)"
    for i in "${sites[@]}"; do
      now=$(live_kilobytes "$i")
      printf ' %d' "$now"
      : "${first[i]:=$now}"
      [ $((100 * now)) -lt $((105 * first[i])) ] || fail "the heap of site $i grows"
    done
    echo
  done
  kill -TERM "${pids[@]}"
  for i in "${sites[@]}"; do expect_exit "$i" 143; done
  ticks=$(($(newest_tick) + 100))
  start_all --ticks $ticks "${saving[@]}"
  expect_result --ticks $ticks
  grep -q "Resuming from the checkpoint" site-1/log || fail "the run started anew"
}

[ $# -gt 0 ] || set -- plain loss partition soak
for scenario in "$@"; do
  [[ $scenario =~ ^(plain|loss|partition|soak)$ ]] || { sed -n '2,/^set /s/^# \?//p' "$0" >&2; exit 2; }
done
if [ "$(id -u)" -ne 0 ] || ! command -v ip >/dev/null || ! command -v nft >/dev/null; then
  echo "This script needs root, ip (iproute2) and nft (nftables)." >&2
  exit 2
fi

"$axb" --version
build_network
for scenario in "$@"; do
  echo "$scenario"
  began=$SECONDS
  heal
  hand_out_job
  "$scenario"
  echo "  passed in $((SECONDS - began)) s: every site has the bits of axb solve"
done
