# shellcheck shell=bash
# Three sites on one Linux machine, for namespaces.sh to source. Each has its own network namespace,
# address and folder. A fourth namespace holds their switch, so the machine's own network is not touched.

axb=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)/axb
sites=(1 2 3)
pids=()
namespaces=()
export AXB_JAVA_OPTS=${AXB_JAVA_OPTS:--Xmx256m}

fail() {
  echo "FAILED: $1" >&2
  tail -n 8 "$work"/site-*/log >&2 2>/dev/null || true
  exit 1
}

clean_up() {
  for pid in "${pids[@]}"; do
    kill -KILL "$pid" 2>/dev/null || true
    wait "$pid" 2>/dev/null || true
  done
  for name in "${namespaces[@]}"; do ip netns delete "$name"; done
  rm -rf "$work"
}

add_namespace() {
  ip netns add "axb-$$-$1"
  namespaces+=("axb-$$-$1")
}

# Addresses are from 192.0.2.0/24, which is reserved for examples.
build_network() {
  work=$(mktemp -d)
  trap clean_up EXIT
  trap 'exit 130' INT TERM
  local switch=axb-$$-switch
  add_namespace switch
  ip -n "$switch" link add bridge0 up type bridge
  for i in "${sites[@]}"; do
    add_namespace "$i"
    ip -n "$switch" link add "port$i" type veth peer name eth0 netns "axb-$$-$i"
    ip -n "$switch" link set "port$i" master bridge0 up
    ip -n "axb-$$-$i" address add "192.0.2.$i/24" dev eth0
    ip -n "axb-$$-$i" link set eth0 up
    ip -n "axb-$$-$i" link set lo up
  done
}

# drop SITE RULE: the site loses the incoming packets that an nftables rule matches.
drop() {
  ip netns exec "axb-$$-$1" nft -f - <<<"table inet faults {
    chain input { type filter hook input priority 0; iifname eth0 $2 counter drop; }
  }"
}

dropped() {
  ip netns exec "axb-$$-$1" nft list table inet faults | sed -n 's/.*counter packets \([0-9]*\).*/\1/p'
}

heal() {
  for i in "${sites[@]}"; do ip netns exec "axb-$$-$i" nft flush ruleset; done
}

# Splits the paper's example, turns TLS on, and gives each site the job, its key and its blocks.
hand_out_job() {
  cd "$work" || exit
  rm -rf paper job site-*
  "$axb" example paper --into paper >/dev/null 2>&1
  "$axb" split -q -A paper/A.csv -B paper/B.csv -F paper/F.csv --agents 3 --port 25521 --into job
  sed -i -E 's/127\.0\.0\.1:2552([1-3])/192.0.2.\1:25521/' job/job.conf
  "$axb" keys -q job/job.conf
  for i in "${sites[@]}"; do
    mkdir -p "site-$i/keys"
    cp -r job/job.conf "job/agent-$i" "site-$i"
    cp "job/keys/agent-$i.p12" "site-$i/keys"
  done
}

# start SITE OPTION...
start() {
  (cd "site-$1" && exec ip netns exec "axb-$$-$1" \
    "$axb" node job.conf --agent "$1" --patience 5m -o X.csv "${@:2}" 2>>log) &
  pids[$1]=$!
}

start_all() {
  for i in "${sites[@]}"; do start "$i" "$@"; done
}

# await WHAT COMMAND...: waits until the command succeeds, for ten minutes at most.
await() {
  local deadline=$((SECONDS + 600))
  until "${@:2}" >/dev/null 2>&1; do
    [ $SECONDS -lt $deadline ] || fail "waited in vain for $1"
    sleep 0.1
  done
}

has_ended() {
  ! kill -0 "${pids[$1]}"
}

# expect_exit SITE CODE
expect_exit() {
  local code=0
  await "the end of site $1" has_ended "$1"
  wait "${pids[$1]}" 2>/dev/null || code=$?
  unset "pids[$1]"
  [ "$code" -eq "$2" ] || fail "site $1 ended with $code, not $2"
}

await_checkpoint() {
  for i in "${sites[@]}"; do await "a checkpoint at site $i" compgen -G "site-$i/saved/*.ckpt"; done
}

# Every site must end by itself, with the bytes that one JVM writes given these options.
expect_result() {
  "$axb" solve job/job.conf -q -o expected.csv "$@"
  for i in "${sites[@]}"; do
    expect_exit "$i" 0
    cmp expected.csv "site-$i/X.csv" || fail "site $i has another X"
  done
}
