# UNTRIED: these values for Zero to JupyterHub's chart, version 5, have never met a cluster.
# Replace every word in capitals.
singleuser:
  image:
    name: YOUR-IMAGE # built from deploy/Dockerfile
    tag: "1"
  cmd: null # use the image's command, which copies the chapters first
  defaultUrl: /lab/tree/notebooks/welcome.ipynb
  memory:
    guarantee: 1G
    limit: 2G
  cpu:
    guarantee: 0.1
    limit: 1
  storage:
    capacity: 2Gi

hub:
  config:
    # The chart's own default lets anybody in. Your university's IT service has these addresses.
    JupyterHub:
      authenticator_class: generic-oauth
    GenericOAuthenticator:
      client_id: CLIENT-ID
      client_secret: CLIENT-SECRET
      oauth_callback_url: https://YOUR-HOST/hub/oauth_callback
      authorize_url: AUTHORIZE-URL
      token_url: TOKEN-URL
      userdata_url: USERDATA-URL
      username_claim: preferred_username
      scope: [openid, profile]
    Authenticator:
      admin_users: [LECTURER]
      allowed_users: [STUDENT1, STUDENT2]

proxy:
  https:
    enabled: true
    hosts: [YOUR-HOST]
    letsencrypt:
      contactEmail: YOUR-EMAIL

cull:
  enabled: true
  timeout: 3600
