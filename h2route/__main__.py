from h2route.cli import main

main()
