PREFIX ?= /usr/local
VERSION ?= $(or $(patsubst v%,%,$(shell git describe --tags --match 'v[0-9]*' 2>/dev/null)),0.1.0)
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64
FILE ?= testdata/samples/initials.sl
LIMIT ?= 10s
OUT ?= bench-results

GO_BUILD := CGO_ENABLED=0 go build -trimpath -ldflags '-s -w -X main.version=$(VERSION)'
LINTER_VERSION := v2.15.0
LINTER := .tools/$(LINTER_VERSION)/golangci-lint
APIDIFF_VERSION := v0.0.0-20261121134650-e1094eeca1b5
APIDIFF := .tools/$(APIDIFF_VERSION)/apidiff
RELEASE := 28d54f6
# Outside the tree, where gofmt would read it.
CURRENT ?= $(or $(TMPDIR),/tmp)/sygus2smt-current-solvers

.PHONY: build run test test-current test-install lint api install uninstall dist bench clean help

build: ## build bin/sygus2smt
	$(GO_BUILD) -o bin/sygus2smt ./cmd/sygus2smt

# The sample needs no solver, so a solver that cannot be installed does not stop it.
run: build ## solve a sample, or FILE=problem.sl
	@sh packaging/require.sh z3 cvc5 || true
	bin/sygus2smt solve '$(FILE)'

test: ## run every test, with the race detector
	@sh packaging/require.sh z3 cvc5 parallel
	GORACE=atexit_sleep_ms=0 go test -race ./...

test-current: ## run the tests that talk to solvers again, on the current z3 and cvc5
	sh packaging/current-solvers.sh '$(CURRENT)'
	PATH='$(CURRENT)/bin':"$$PATH" go test -count=1 ./backends ./encode/... ./internal/smtlib ./solve/... ./cmd/...

test-install: ## install the last commit from a clone, an archive and a .deb, in a scratch folder
	sh packaging/test-install.sh

lint: $(LINTER) ## run gofmt, go vet and golangci-lint
	@unformatted=$$(gofmt -l .) && test -z "$$unformatted" || { echo "run gofmt -w on: $$unformatted"; exit 1; }
	go vet ./...
	$(LINTER) run ./...

$(LINTER):
	GOBIN='$(CURDIR)/$(@D)' go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINTER_VERSION)

api: $(APIDIFF) ## check that the exported Go API still holds all of the last release's
	sh packaging/check-api.sh '$(CURDIR)/$(APIDIFF)' $(RELEASE)

$(APIDIFF):
	GOBIN='$(CURDIR)/$(@D)' go install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)

install: build ## put the binary, its man page and shell completions under PREFIX
	sh packaging/install.sh bin/sygus2smt '$(DESTDIR)$(PREFIX)'

uninstall: ## remove them again
	sh packaging/install.sh --remove '$(DESTDIR)$(PREFIX)'

dist: build ## build archives and .deb packages in dist/
	rm -rf dist/build
	for platform in $(PLATFORMS); do \
		GOOS=$${platform%/*} GOARCH=$${platform#*/} $(GO_BUILD) -o dist/build/$$platform/ ./cmd/sygus2smt && \
		sh packaging/package.sh '$(VERSION)' $$platform || exit 1; \
	done
	rm -r dist/build

bench: build ## race against cvc5 and Spacer on CORPUS=DIR [LIST=FILE] [LIMIT=10s] [OUT=DIR]
	@test -n '$(CORPUS)' || { echo 'name a folder of problems: make bench CORPUS=DIR'; exit 2; }
	@sh packaging/require.sh z3 cvc5
	go run ./tools/bench race --corpus '$(CORPUS)' --list '$(LIST)' --limit '$(LIMIT)' --out '$(OUT)'

clean: ## remove what was built
	rm -rf bin dist .tools

help: ## list these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "%-14s%s\n", $$1, $$2 }' Makefile
