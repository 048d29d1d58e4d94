"""Settings for signing in."""

from datetime import timedelta

ACCOUNT_APPS = ["axes", "django_otp", "django_otp.plugins.otp_totp", "django_otp.plugins.otp_static"]
ACCOUNT_MIDDLEWARE = ["ravif.accounts.sessions.renew_daily", "axes.middleware.AxesMiddleware"]

AUTH_USER_MODEL = "accounts.User"
LOGIN_URL = "accounts:sign_in"
LOGOUT_REDIRECT_URL = "accounts:sign_in"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]

# From the last day of use: an engineer may be on site, with no signal, for days.
SESSION_COOKIE_AGE = 30 * 24 * 3600

PASSWORD_LENGTH = 12
_VALIDATORS = "django.contrib.auth.password_validation"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"{_VALIDATORS}.MinimumLengthValidator", "OPTIONS": {"min_length": PASSWORD_LENGTH}},
    {"NAME": f"{_VALIDATORS}.CommonPasswordValidator"},
    {"NAME": f"{_VALIDATORS}.NumericPasswordValidator"},
    {
        "NAME": f"{_VALIDATORS}.UserAttributeSimilarityValidator",
        "OPTIONS": {"user_attributes": ["email", "name"]},
    },
]

# By account and address together, so that a stranger locks out nobody but themselves.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_RESET_ON_SUCCESS = True
AXES_USERNAME_FORM_FIELD = "username"
AXES_USERNAME_CALLABLE = "ravif.accounts.throttle.account_name"
AXES_CLIENT_IP_CALLABLE = "ravif.accounts.throttle.client_address"
AXES_LOCKOUT_CALLABLE = "ravif.accounts.throttle.locked_out"
# Axes keeps the posted fields of a failure, and masks only `password` by itself.
AXES_SENSITIVE_PARAMETERS = [
    "username",
    "ip_address",
    "new_password",
    "new_password_again",
    "code",
    "csrfmiddlewaretoken",
]
AXES_DISABLE_ACCESS_LOG = True
AXES_ENABLE_ADMIN = AXES_VERBOSE = False

OTP_TOTP_ISSUER = "RAVIF"
