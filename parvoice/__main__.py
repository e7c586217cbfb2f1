from parvoice._cli import main

main()
