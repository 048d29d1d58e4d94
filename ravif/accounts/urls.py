from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LogoutView
from django.urls import path

from ravif.accounts.views import entry, profile, users

app_name = "accounts"
urlpatterns = [
    path("sign-in/", entry.sign_in, name="sign_in"),
    path("sign-in/code/", entry.code, name="code"),
    # Open to a session that has lapsed, which would otherwise be asked to sign in so as to sign out.
    path("sign-out/", login_not_required(LogoutView.as_view()), name="sign_out"),
    path("first-start/<slug:token>/", entry.first_administrator, name="first_start"),
    path("password/forgotten/", entry.forgot_password, name="forgot_password"),
    path("password/set/<slug:token>/", entry.set_password, name="set_password"),
    path("profile/", profile.profile, name="profile"),
    path("profile/password/", profile.change_password, name="change_password"),
    path("profile/second-factor/", profile.factor, name="second_factor"),
    path("manage/accounts/", users.users, name="users"),
    path("manage/accounts/invite/", users.invite, name="invite"),
    path("manage/accounts/<int:pk>/", users.user, name="user"),
    path("manage/accounts/<int:pk>/act/", users.act, name="user_action"),
    path("manage/log/", users.log, name="log"),
]
