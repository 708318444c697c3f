from spinquant_teaching.forwarding import forward

forward(__name__, "book.extension")
