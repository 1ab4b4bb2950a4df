# make run            open the explorer; ARGS='FILE --view bfs' passes arguments
# make build          put both programs in bin/
# make test           all tests, the window's under Xvfb
# make test-headless  the tests that need Go alone
# make check          formatting, go vet, golangci-lint, the race detector, cross-compiling
# make dist           pack both programs into dist/, as an archive and a .deb
# make gallery        draw the pictures in docs/images again
# make bench          time us beside nanoflann, SciPy and others; ARGS='-rows bfs' chooses rows

LINT := github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0

# The packages without cgo: all but the window and the renderer.
PURE = $(shell go list -e ./... | grep -Ev '/(internal/(app|render|ui)|cmd/homothet-explorer)(/|$$)')

export GOTOOLCHAIN ?= auto

.PHONY: run build dist test test-headless check gallery bench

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

test-headless:
	CGO_ENABLED=0 go test -timeout 40m $(PURE)

check:
	@scripts/prepare
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "gofmt would change: $$unformatted"; exit 1; }
	go vet ./...
	go run $(LINT) run --timeout 30m ./...
	go test -race -run 'Concurrent' ./engine/... ./internal/scene/job
	for system in linux/amd64 darwin/arm64 windows/amd64; do \
		CGO_ENABLED=0 GOOS=$${system%/*} GOARCH=$${system#*/} go build $(filter-out %/headless_test,$(PURE)) || exit 1; \
	done

gallery:
	@scripts/prepare --test
	@mkdir -p docs/images
	HOMOTHET_GALLERY=$(CURDIR)/docs/images go test -count 1 -timeout 40m -run Gallery ./internal/app

bench:
	@bench/install-peers
	@go run ./bench $(ARGS)
