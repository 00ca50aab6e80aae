# Every target uses the release profile, so the dependencies (HiGHS above all) are built once.
CARGO ?= cargo
FIELDCUT = $(CARGO) run --release --locked --quiet --
ASSERTIONS = --config profile.release.package.fieldcut.debug-assertions=true \
             --config profile.release.package.fieldcut.overflow-checks=true

.PHONY: demo demo-consolidation test lint semver build bench deb packages

# Cuts the commune in data/.
demo: build
	$(FIELDCUT) run data/pipeline.toml --out out/demo
	$(FIELDCUT) verify out/demo
	@echo "Open out/demo/report.html in a browser, or out/demo/plots.gpkg in QGIS."

# Merges scattered old parcels, allocates the households to the fields, and cuts those. Every plot
# gets a road and water, land is shared by value with one deduction, and graves stay with their families.
demo-consolidation: build
	$(FIELDCUT) run data/fragmented/with-roads.toml --out out/consolidation
	$(FIELDCUT) verify out/consolidation
	@echo "Open out/consolidation/report.html in a browser."

test: packages
	$(CARGO) test --release --locked --no-fail-fast $(ASSERTIONS)

lint: packages
	$(CARGO) fmt --check
	$(CARGO) clippy --release --locked --all-targets -- -D warnings
	RUSTDOCFLAGS="-D warnings" $(CARGO) doc --release --locked --no-deps --lib

# Checks that the public Rust API still serves programs written against the first release.
semver: packages
	.ci/semver

build: packages
	$(CARGO) build --release --locked

bench: packages
	$(CARGO) bench --locked --bench batch --bench consolidation

deb: build
	.ci/deb

# Installs the system packages that are missing.
packages:
	@.ci/packages
