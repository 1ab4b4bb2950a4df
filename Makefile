# make run            open the explorer; ARGS='FILE --view bfs' passes arguments
# make build          put both programs in bin/
# make test           all tests, the window's under Xvfb
# make test-headless  the tests that need Go alone
# make check          formatting, go vet, golangci-lint, the public API, the race detector, cross-compiling
# make api            record the public API, at a release
# make dist           pack both programs into dist/, as an archive and a .deb
# make gallery        draw the pictures in docs/images again
# make bench          time us beside nanoflann, SciPy and others; ARGS='-rows bfs' chooses rows

LINT := github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
APIDIFF := go run golang.org/x/exp/cmd/apidiff@v0.0.0-20261121134650-e1094eeca1b5
MODULE := github.com/homothet/homothet

# The packages without cgo: all but the window and the renderer.
PURE = $(shell go list -e ./... | grep -Ev '/homothet/(app|render|ui|cmd/homothet-explorer)(/|$$)')

export GOTOOLCHAIN ?= auto

# Most of a first build is gcc wording its errors for cgo's probes. These flags spare that.
QUICK := -O2 -g -D__cgo_undefined__2=q -ftrack-macro-expansion=0
ifneq ($(shell $$(go env CC 2>/dev/null || echo gcc) -Werror $(QUICK) -fsyntax-only -x c /dev/null 2>/dev/null && echo yes),)
export CGO_CFLAGS ?= $(QUICK)
endif

.PHONY: run build dist test test-headless check api gallery bench

run: build
	bin/homothet-explorer $(ARGS)

build:
	@scripts/prepare
	CGO_ENABLED=0 go build -o bin/ ./cmd/homothet
	go build -o bin/ ./cmd/homothet-explorer

dist: build
	scripts/dist

test:
	@scripts/prepare --test
	go test -timeout 40m ./...
	go test -tags purego ./engine/dynindex/boxtree ./engine/graphs

test-headless:
	CGO_ENABLED=0 go test -timeout 40m $(PURE)

check:
	@scripts/prepare
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "gofmt would change: $$unformatted"; exit 1; }
	scripts/imports
	go vet ./...
	go run $(LINT) run --timeout 30m ./...
	@broken=$$($(APIDIFF) -m -incompatible api/release.api $(MODULE) 2>&1 | grep -Ev '^(Ignoring internal|go: downloading)'); \
		test -z "$$broken" || { echo "The public API has changed since the release:"; echo "$$broken"; exit 1; }
	go test -race -run 'Concurrent' ./engine/... ./internal/job
	for system in linux/amd64 darwin/arm64 windows/amd64; do \
		CGO_ENABLED=0 GOOS=$${system%/*} GOARCH=$${system#*/} go build $(filter-out %/headless_test,$(PURE)) || exit 1; \
	done

api:
	$(APIDIFF) -m -w api/release.api $(MODULE)

gallery:
	@scripts/prepare --test
	@mkdir -p docs/images
	HOMOTHET_GALLERY=$(CURDIR)/docs/images go test -count 1 -timeout 40m -run Gallery ./app

bench:
	@bench/install-peers
	@go run ./bench $(ARGS)
