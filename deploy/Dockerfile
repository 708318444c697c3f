# UNTRIED: this image has never been built. It is one student's server, for Zero to JupyterHub.
# From the top of the checkout: docker build -f deploy/Dockerfile -t YOUR-IMAGE:1 .
FROM python:3.12-slim

# Only what a student may see. The chart's hub does the rest.
COPY pyproject.toml constraints.txt README.md LICENSE /src/
COPY spinquant_widgets /src/spinquant_widgets
COPY notebooks /src/notebooks
COPY book /src/book
# JupyterHub's major version must be the chart's: 6 for chart 5.
RUN pip install --no-cache-dir --only-binary=:all: -c /src/constraints.txt "/src[lab]" jupyterhub \
    && cp -r /src/spinquant_widgets/cli/jupyter /etc/jupyter \
    && rm -r /src \
    && useradd --uid 1000 --gid 100 --create-home --shell /bin/bash jovyan

USER 1000
WORKDIR /home/jovyan
# Compiled code stays in the home, which outlasts the container.
ENV HOME=/home/jovyan SHELL=/bin/bash NUMBA_CACHE_DIR=/home/jovyan/.cache/numba \
    SPINQUANT_THREADS=1 OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1
# The home's disk hides whatever the image has there, so the chapters are copied at each start.
CMD ["sh", "-c", "spinquant lab . --copy-only; exec jupyterhub-singleuser"]
