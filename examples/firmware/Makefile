# Builds each product against a simulated board, and runs its tests.
PRODUCTS := $(basename $(notdir $(wildcard products/*.config)))
SOURCES := $(wildcard src/*.c) tests/bench.c
CFLAGS := -std=c99 -Wall -Wextra -Werror -Isrc

.PHONY: test
test: $(PRODUCTS:%=build/%)
	@for product in $(PRODUCTS); do build/$$product || exit 1; echo "$$product: passed"; done

build/%: products/%.config $(SOURCES) $(wildcard src/*.h)
	@mkdir -p build
	@$(CC) $(CFLAGS) $$(sed -n 's/^\(CONFIG_[A-Z_]*\)=y.*/-D\1/p' $<) $(SOURCES) -o $@
