# What `npm run test:api` reports but breaks no user, as `its message: the reason`.
