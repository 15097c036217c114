"""Fill in the HTML page. The templates here are those that all kinds of model share."""
