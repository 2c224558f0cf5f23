# Each target installs what is missing, and then calls plain cargo.

.PHONY: demo test python fuzz bench qvbs lint setup

FUZZ_TARGET ?= random_models
FUZZ_SECONDS ?= 60

# A toolchain that the set-up has just installed is not on the PATH yet.
export PATH := $(PATH):$(HOME)/.cargo/bin

demo: setup
	cargo run -- demo

test: setup
	cargo test

python: setup
	python/run-tests

fuzz: setup
	@scripts/setup.sh fuzz
	@mkdir -p fuzz/corpus/$(FUZZ_TARGET)
	cargo fuzz run -s none $(FUZZ_TARGET) fuzz/corpus/$(FUZZ_TARGET) $(wildcard fuzz/seeds/$(FUZZ_TARGET)) -- -max_total_time=$(FUZZ_SECONDS)

bench: setup
	@scripts/setup.sh python .venv-bench benches/requirements.txt
	@scripts/setup.sh fuzz
	cargo build --release -p qctmc -p qctmc-bench
	.venv-bench/bin/python benches/run.py $(if $(DRN),--drn "$(DRN)") $(BENCH_FLAGS)
	$(if $(SET),cd benches && ../.venv-bench/bin/python -m qvbs.explore "$(abspath $(SET))")
	$(if $(SET),cd benches && ../.venv-bench/bin/python -m qvbs.race "$(abspath $(SET))")

qvbs: setup
	@scripts/setup.sh python .venv-bench benches/requirements.txt
	cargo build --release -p qctmc -p qctmc-bench
	cd benches && ../.venv-bench/bin/python -m qvbs.table "$(abspath $(SET))" ../target/qvbs.csv
	mv target/qvbs.csv docs/qvbs.csv

lint: setup
	@scripts/setup.sh lint
	@scripts/setup.sh python .venv-lint .ci/requirements.txt
	cargo fmt --all --check
	cargo clippy --workspace --features qctmc-python/extension --all-targets -- -D warnings
	cargo clippy -p qctmc --no-default-features --all-targets -- -D warnings
	RUSTDOCFLAGS='-D warnings' cargo doc --no-deps --lib
	.venv-lint/bin/ruff check
	.venv-lint/bin/ruff format --check
	.venv-lint/bin/mypy

setup:
	@scripts/setup.sh build
