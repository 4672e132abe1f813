PYTHON ?= python3
TOOLS := .tox/tools
TOX := $(TOOLS)/bin/tox
comma := ,

# The Python of the `sage` on the PATH, or nothing.
SAGE_PYTHON := $(shell sage -python -c 'import sys; print(sys.executable)' 2>/dev/null)
export SAGE_PYTHON

.PHONY: demo test doc clean

demo: $(TOX)
	$(TOX) -q -e demo-$(if $(SAGE_PYTHON),sage,passagemath)

test: $(TOX)
	$(TOX) -e passagemath$(if $(SAGE_PYTHON),$(comma)sage)

doc: $(TOX)
	$(TOX) -q -e passagemath --notest
	.tox/passagemath/bin/sphinx-build -q -E -W -n -b html doc doc/_build/html
	@echo "The manual is doc/_build/html/index.html"

clean:
	rm -rf .tox .venv build dist doc/_build *.egg-info

$(TOX):
	$(PYTHON) -m venv $(TOOLS)
	$(TOOLS)/bin/python -m pip install -q 'tox>=4'
